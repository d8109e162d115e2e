//===- Schemes.cpp - `let f : 'a. t`, for an engine that unifies ----------===//
//
// A written scheme is checked against the one that is inferred. OCaml unifies
// the two instead, which accepts more in two cases.
//
//===----------------------------------------------------------------------===//

#include "Typer.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

static constexpr StringLiteral lessGeneral =
    "this definition is less general than its type scheme";

/// An open variant of the scheme gains the tags of the definition.
Term Typer::unifyAnnotated(Annotated &definition) {
  ml::AnnotOp op = definition.annotation;
  auto written = cast<ml::PolyType>(op.getDeclared());
  readAnnotated(definition, /*rigid=*/false);
  Binding inferred = inferUnderScheme(definition);

  llvm::SaveAndRestore origin(system.origin, op.getOperation());
  llvm::SaveAndRestore context(system.subject, lessGeneral.str());
  Binding scheme = schemeOf([&] {
    TermScope own{.outer = itemScope, .shared = &definition.anonymous};
    for (StringAttr name : written.getVars())
      own.variables[name] = system.rigid(name);
    Term wanted = reader.read(written.getBody(), own);
    system.flow(system.instantiate(inferred), wanted);
    if (!system.release())
      system.error(op.getLoc()) << "its type cannot be generalized that far";
    return wanted;
  });
  system.conforms(op.getInput(), inferred, scheme);
  system.typed(op.getResult(), scheme);
  return system.instantiate(scheme);
}

/// A scheme's variables may pass through the definitions that have none, so
/// they are rigid for the whole group. It must be a value.
void Typer::unifyGroup(ml::LetRecOp op,
                       MutableArrayRef<Annotated> definitions) {
  Block &block = op.getDefinitions().front();
  Terms roots;
  for (auto [definition, variable] :
       llvm::zip(definitions, block.getArguments())) {
    if (!definition.annotation) {
      bind(variable, roots.emplace_back(system.variable()));
      continue;
    }
    roots.push_back(readAnnotated(definition, /*rigid=*/true));
    bind(variable, schemeOf(definition));
  }
  typeStatements(block, block.begin());
  for (auto [definition, root, value] :
       llvm::zip(definitions, roots, block.back().getOperands())) {
    Value bare =
        definition.annotation ? definition.annotation.getInput() : value;
    flow(bare, infer(bare), root);
    if (definition.annotation)
      system.typed(value, root);
  }

  bool escapes = llvm::any_of(block.getArguments(), [&](Value variable) {
    Binding scheme = scope.lookup(variable).scheme;
    return scheme && system.mentionsRigid(scheme);
  });
  if (!system.release() || escapes)
    system.error(op.getLoc()) << lessGeneral;
  generalize(op, roots, /*expansive=*/false);
}
