//===- Instantiation.cpp - What a signature is being instantiated for -----===//

#include "Instantiation.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

void Instantiation::reportMismatch(Importer &in, syntax::Name item,
                                   const Twine &message) const {
  bool isFirst = !in.hasFailed();
  InFlightDiagnostic error =
      in.error(getBlame(in, item.range), "signature mismatch: " + message);
  if (blame && isFirst && !in.context.file->isLibrary)
    error.attachNote(in.locate(item.range)) << "the signature declares it here";
}

Entity *Instantiation::requireEntity(Importer &in, Namespace space,
                                     syntax::Name name) const {
  if (!implementation || !implementation->components)
    return nullptr;
  if (const Entry *entry =
          implementation->components->findComponent(space, name.text))
    return entry->entity;
  reportMismatch(in, name,
                 "the " + describe(space) + " `" + name.text +
                     "` is required but not provided");
  return nullptr;
}

SmallVector<Refinement, 1>
Instantiation::take(syntax::WithConstraint::Kind kind, StringRef name) const {
  SmallVector<Refinement, 1> found;
  for (const Refinement &refinement : refinements) {
    if (refinement.source->kind != kind || refinement.path != ArrayRef(name))
      continue;
    *refinement.isUsed = true;
    found.push_back(refinement);
  }
  return found;
}

Instantiation Instantiation::descend(Importer &in, syntax::Name name,
                                     bool needsImplementation) const {
  Instantiation inner = {.seal = seal, .blame = blame};
  if (needsImplementation) {
    inner.implementation = require<Module>(in, Namespace::Module, name);
    inner.role =
        implementation && !inner.implementation ? Role::Describe : role;
  }
  for (Refinement refinement : refinements)
    if (refinement.path.size() > 1 &&
        refinement.path.consume_front() == name.text)
      inner.refinements.push_back(refinement);
  if (model && model->components)
    if (const Entry *entry =
            model->components->findComponent(Namespace::Module, name.text))
      inner.model = entry->as<Module>();
  return inner;
}
