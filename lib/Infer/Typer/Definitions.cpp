//===- Definitions.cpp - let, signatures and annotations ------------------===//

#include "Typer.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

//===----------------------------------------------------------------------===//
// Schemes
//===----------------------------------------------------------------------===//

Binding Typer::schemeOf(function_ref<Term()> body,
                        function_ref<bool()> isExpansive) {
  system.enterLet();
  Term type = body();
  Binding scheme;
  system.leaveLet(type, isExpansive && isExpansive(), scheme);
  return scheme;
}

Binding Typer::schemeOf(Value operand) {
  return schemeOf([&] { return infer(operand); },
                  [&] {
                    return isPending(operand) &&
                           isExpansive(operand.getDefiningOp());
                  });
}

Binding Typer::schemeOf(Operation *op, Type written) {
  llvm::SaveAndRestore origin(system.origin, op);
  return schemeOf([&] {
    TermScope own;
    return reader.readScheme(written, own);
  });
}

void Typer::subsume(Operation *op, const Twine &subject,
                    function_ref<Term()> given, function_ref<Term()> wanted) {
  if (system.failed)
    return;
  llvm::SaveAndRestore origin(system.origin, op);
  llvm::SaveAndRestore context(system.subject, subject.str());
  system.enterLet();
  Term type = given();
  system.flow(type, wanted());
  if (!system.release())
    system.error(op->getLoc()) << "its type cannot be generalized that far";
  system.leaveLet({}, /*expansive=*/false, {});
}

void Typer::generalize(Operation *op, ArrayRef<Term> roots, bool expansive) {
  SmallVector<Binding, 2> schemes(roots.size());
  system.leaveLet(roots, expansive, schemes);
  for (auto [variable, scheme] : llvm::zip(op->getResults(), schemes))
    bind(variable, scheme);
}

void Typer::typeSeal(ml::SealOp op) {
  Binding implementation = schemeOf(op.getImplementation());
  subsume(
      op, "signature mismatch in the value " + op.getName(),
      [&] { return system.instantiate(implementation); },
      [&] {
        TermScope inside{.rigid = true, .openSeal = op.getSeal()};
        return reader.readScheme(op.getDeclared(), inside);
      });
  if (!system.hasSubtyping())
    system.conforms(op.getVariable(), implementation, schemeOf([&] {
                      TermScope inside{.openSeal = op.getSeal()};
                      return reader.readScheme(op.getDeclared(), inside);
                    }));
  bind(op.getVariable(), schemeOf(op, op.getDeclared()));
}

//===----------------------------------------------------------------------===//
// let and let rec
//===----------------------------------------------------------------------===//

static ml::AnnotOp schemeAnnotation(Value value) {
  auto annotation = value.getDefiningOp<ml::AnnotOp>();
  return annotation && isPending(value) &&
                 isa<ml::PolyType>(annotation.getDeclared())
             ? annotation
             : ml::AnnotOp();
}

/// The first reading makes what the scheme leaves free; the others share it.
Term Typer::readAnnotated(Annotated &definition, bool rigid) {
  TermScope own{.outer = definition.itemScope,
                .rigid = rigid,
                .shared = &definition.anonymous};
  return reader.readScheme(definition.annotation.getDeclared(), own);
}

Binding Typer::schemeOf(Annotated &definition) {
  return schemeOf([&] { return readAnnotated(definition, /*rigid=*/false); });
}

/// A variable that only the terms of an item name may stand for one of its
/// scheme's, so it belongs to the `let` in which those terms are typed.
Binding Typer::inferUnderScheme(Annotated &definition) {
  TermScope inner = *itemScope;
  inner.rank = system.rank() + 1;
  llvm::SaveAndRestore item(
      itemScope, itemScope->rank == system.rank() ? &inner : itemScope);
  return schemeOf(definition.annotation.getInput());
}

void Typer::checkAnnotated(Annotated &definition, Term declared,
                           Binding inferred) {
  if (!inferred) {
    // A name that only the body of an item has may stand for a quantified one.
    TermScope body = *itemScope;
    body.rank = system.rank() + 1;
    llvm::SaveAndRestore item(
        itemScope, itemScope->rank == system.rank() ? &body : itemScope);
    inferred = inferUnderScheme(definition);
  }
  subsume(
      definition.annotation,
      "this definition is less general than its type scheme",
      [&] { return system.instantiate(inferred); },
      [&] { return readAnnotated(definition, /*rigid=*/true); });
  if (system.hasSubtyping())
    return system.typed(definition.annotation.getResult(), declared);
  Binding scheme = schemeOf(definition);
  system.conforms(definition.annotation.getInput(), inferred, scheme);
  system.typed(definition.annotation.getResult(), scheme);
}

void Typer::typeLet(ml::LetOp op) {
  Block &block = op.getValue().front();
  system.enterLet();
  TermScope own{.rank = system.rank()};
  llvm::SaveAndRestore item(itemScope, op.getItem() ? &own : itemScope);

  typeStatements(block, block.begin());
  Value value = block.back().getOperand(0);
  Term type;
  Annotated definition{schemeAnnotation(value), itemScope};
  if (definition.annotation && system.hasSubtyping())
    checkAnnotated(definition,
                   type = readAnnotated(definition, /*rigid=*/false));
  else if (definition.annotation && op.getPattern().empty())
    type = unifyAnnotated(definition);
  else
    type = infer(value);

  Terms roots = {type};
  if (!op.getPattern().empty()) {
    Block &pattern = op.getPattern().front();
    Positions positions;
    typePatterns(pattern, type, positions);
    settleTags(positions);
    roots = inferOperands(&pattern.back());
  }
  generalize(op, roots, isExpansive(op.getValue()));
}

void Typer::typeLetRec(ml::LetRecOp op) {
  Block &block = op.getDefinitions().front();
  OperandRange values = block.back().getOperands();
  system.enterLet();
  TermScope own{.rank = system.rank()};
  llvm::SaveAndRestore item(itemScope, op.getItem() ? &own : itemScope);

  SmallVector<Annotated, 1> definitions(values.size());
  size_t withScheme = 0;
  for (auto [definition, value] : llvm::zip(definitions, values)) {
    definition = {schemeAnnotation(value), itemScope};
    withScheme += static_cast<bool>(definition.annotation);
  }
  bool expansive = isExpansive(op.getDefinitions());
  bool checksLast =
      withScheme != 0 && withScheme != values.size() && !expansive;
  if (checksLast && !system.hasSubtyping())
    return unifyGroup(op, definitions);

  Terms roots(values.size());
  for (auto [definition, root, variable] :
       llvm::zip(definitions, roots, block.getArguments())) {
    if (!definition.annotation)
      continue;
    bind(variable, root = readAnnotated(definition, /*rigid=*/false));
    if (system.hasSubtyping())
      scope[variable] = {.annotated = &definition};
    else
      bind(variable, schemeOf(definition));
  }

  // A scheme's variables may pass through the definitions that have none. So
  // the group is generalised in a `let` of its own before schemes are checked.
  if (checksLast) {
    system.enterLet();
    own.rank = system.rank();
  }
  for (auto [root, variable] : llvm::zip(roots, block.getArguments()))
    if (!root)
      bind(variable, root = system.variable());
  typeStatements(block, block.begin());
  Terms inferred = roots;
  // Anything but a function may leave terms for the definitions after it.
  bool isPlain = llvm::all_of(block, [&](Operation &each) {
    return isa<ml::FunOp, ml::YieldOp>(each) &&
           llvm::all_of(each.getResults(), isPending);
  });
  for (auto [index, definition, type, value] :
       llvm::enumerate(definitions, inferred, values)) {
    if (isPlain && index)
      system.retain(ArrayRef(inferred).take_front(index),
                    ArrayRef(inferred).drop_front(index));
    if (!definition.annotation)
      flow(value, infer(value), type);
    else if (checksLast)
      type = infer(definition.annotation.getInput());
    else
      checkAnnotated(definition, type);
  }
  if (checksLast) {
    SmallVector<Binding, 2> schemes(roots.size());
    system.leaveLet(inferred, /*expansive=*/false, schemes);
    for (auto [definition, root, scheme] :
         llvm::zip(definitions, roots, schemes)) {
      if (system.failed)
        break;
      if (definition.annotation)
        checkAnnotated(definition, root, scheme);
      else
        root = system.instantiate(scheme);
    }
  }
  generalize(op, roots, expansive);
}

//===----------------------------------------------------------------------===//
// Written types in expressions
//===----------------------------------------------------------------------===//

Term Typer::annotate(Operation *op, Term value, Type written) {
  llvm::SaveAndRestore origin(system.origin, op);
  if (system.failed)
    return value;
  return system.annotate(value, [&] {
    TermScope own{.outer = itemScope};
    return reader.read(written, own);
  });
}

/// A type that is declared in terms of a locally abstract one has no parameter
/// to tell its instances apart, so it must not outlive that. The generator has
/// checked this, but after a clash its types may leave some out.
void Typer::confineLocalTypes(ml::NewtypeOp op, Term type) {
  if (!resolution.hasClashed || system.failed)
    return;
  SmallVector<const Head *> heads;
  bool depends = false;
  op.walk([&](ml::DoOp block) {
    if (!block.getHiddenAttr())
      return;
    for (auto symbol : block.getHiddenAttr().getAsRange<FlatSymbolRefAttr>())
      if (Declaration *local = declarations.findType(symbol.getAttr())) {
        heads.push_back(&local->head);
        local->op->getAttrDictionary().walk([&](ml::ConType named) {
          depends |= named.getSymbol() == op.getSymbol();
        });
      }
  });
  if (depends && system.mayExpose(type, heads))
    system.error(op.getLoc())
        << "a type that is declared in terms of " << displayName(op.getSymbol())
        << " may escape its scope";
}

Term Typer::inferNewtype(ml::NewtypeOp op) {
  Declaration *local = declarations.findType(op.getSymbolAttr().getAttr());
  StringRef name = displayName(op.getSymbol());
  Binding scheme = schemeOf(
      [&] {
        reader.locals[local] = system.rigid(name);
        Term type = inferYield(op.getBody());
        reader.locals.erase(local);
        confineLocalTypes(op, type);
        if (!system.release())
          system.error(op.getLoc())
              << "the type " << name << " would escape its scope";
        return type;
      },
      [&] { return isExpansive(op.getBody()); });
  return system.instantiate(scheme);
}

Term Typer::inferCoerce(ml::CoerceOp op) {
  Term type = infer(op.getInput());
  auto found = resolution.coercions.find(op);
  if (found != resolution.coercions.end() &&
      !(found->second.isGuess && system.hasSubtyping())) {
    TermScope own;
    flow(op.getInput(), type, reader.read(found->second.from, own));
    type = reader.read(found->second.to, own);
  }
  return annotate(op, type, op.getDeclared());
}
