//===- Hints.cpp - The attributes that speak to the optimiser -------------===//

#include "Hints.h"

#include "sluice/Dialect/ML/IR/Hints.h"

using namespace mlir;

namespace sluice::import {

Value addHints(Importer &in, Value value, const syntax::Node &node) {
  if (node.attributes.empty())
    return value;
  Operation *function = value.getDefiningOp();
  while (isa_and_present<ml::AnnotOp>(function))
    function = function->getOperand(0).getDefiningOp();
  if (!isa_and_present<ml::FunOp>(function))
    return value;
  for (const syntax::Attribute &attribute : node.attributes) {
    StringRef name = attribute.name.text;
    name.consume_front("ocaml.");
    auto *payload = dyn_cast_if_present<syntax::IdentExpr>(attribute.getExpr());
    StringRef word = payload ? payload->path.name : StringRef("always");
    if (name == "inline" && (word == "always" || word == "never"))
      function->setAttr(ml::inlineAttrName, in.builder.getStringAttr(word));
    else if (name == "traversal" && in.context.file->isLibrary)
      function->setAttr(ml::traversalAttrName, in.builder.getStringAttr(word));
  }
  return value;
}

} // namespace sluice::import
