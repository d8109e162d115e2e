//===- Patterns.cpp - Typing patterns, and finding what they test ---------===//

#include "Generator.h"
#include "MLF/WrittenTypes.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using solver::LabelSet;

Block::iterator Generator::typePatterns(Block &block, Node subject,
                                        PatternState &state) {
  bind(block.getArgument(0), subject);
  Block::iterator next = block.begin();
  while (ml::isPattern(&*next) && !failed)
    typePattern(&*next++, state);
  return next;
}

void Generator::typeConstructPattern(ml::PatConstructOp op, Node subject,
                                     PatternState &state) {
  Constructor constructor =
      chooseConstructor(op, op.getNameAttr(), shapeOf(subject));
  if (!constructor || !expectHead(op, subject, constructor.type->head))
    return;
  size_t arity = constructor.args().size();
  bool wildcard =
      op.getNumResults() == 1 && op.getResult(0).use_empty() && arity != 1;
  if (!wildcard && !checkArity(op, op.getNameAttr(), arity, op.getNumResults()))
    return;

  // With one constructor there is nothing to test, so this reads like a record.
  Node own = slot(subject, Slot::Own), passed;
  because(op, Rule::Copy);
  if (!constructor.extension && constructor.type->members.size() == 1)
    passed = own;
  else if (own &&
           subject !=
               state.caught) // A handler tests only the exceptions it names.
    state.tests.push_back(own);
  if (wildcard)
    return bind(op.getResult(0), solver.fresh(unitShape));

  SmallVector<Node, 4> args;
  if (Extension *extension = constructor.extension) {
    Node payload = atom();
    if (Node raised = slot(subject, Slot::Raises))
      solver.flowAt(raised, payload,
                    LabelSet::only(extension->root->label + 1));
    else
      solver.flow(slot(subject, Slot::Contents), payload);
    payloadOf(*extension, subject, payload, args);
  } else if (arity) {
    memberOf(*constructor.type, constructor.index, subject, args,
             /*onlyRead=*/true);
  }
  if (!spreadTuple(op, op.getNumResults(), args))
    return;
  for (auto [part, arg] : llvm::zip(op.getParts(), args))
    bind(part, part.use_empty() ? arg : guarded(arg, passed));
}

void Generator::typeRecordPattern(ml::PatRecordOp op, Node subject) {
  if (isStructural(op, shapeOf(subject))) {
    for (auto [name, part] :
         llvm::zip(op.getFields().getAsRange<StringAttr>(), op.getParts())) {
      Node field = structuralField(op, subject, name);
      bind(part, guarded(field, slot(subject, Slot::Own)));
    }
    return;
  }
  Declaration *record =
      chooseRecord(op, cast<StringAttr>(op.getFields()[0]), shapeOf(subject));
  if (!record || !expectHead(op, subject, record->head))
    return;
  for (auto [name, part] :
       llvm::zip(op.getFields().getAsRange<StringAttr>(), op.getParts())) {
    std::optional<unsigned> index = findField(op, *record, name);
    if (!index)
      return;
    // A variable for a polymorphic field is polymorphic too.
    if (!isa<ml::PolyType>(record->field(*index).getType()) ||
        llvm::any_of(part.getUsers(), ml::isPattern)) {
      bind(part, readField(op, *record, *index, subject));
      continue;
    }
    solver.enterLet();
    Node field = readField(op, *record, *index, subject);
    this->record(part, field);
    solver.leaveLet(field, {}, /*expansive=*/false, typed.back().scheme);
    variables[part] = {{}, typed.back().scheme};
  }
}

void Generator::typeOrPattern(ml::PatOrOp op, Node subject,
                              PatternState &state) {
  SmallVector<Node> parts(op.getNumResults());
  for (Node &part : parts)
    part = poison();
  for (Region &alternative : op.getCases()) {
    Block &block = alternative.front();
    Effect forcing = collect([&] { typePatterns(block, subject, state); });
    perform(op, forcing);
    because(op, Rule::Copy);
    for (auto [variable, part] : llvm::zip(block.back().getOperands(), parts)) {
      Node node = read(variable);
      if (!failed && !solver.flow(node, part))
        reportClash(op, "a variable of this or-pattern has type ",
                    shapeOf(node), " on one side but type ", shapeOf(part));
    }
  }
  for (auto [result, part] : llvm::zip(op.getParts(), parts))
    bind(result, part);
}

Operation *Generator::expandTags(ml::PatTagsOp op) {
  OpBuilder builder(op);
  Declaration *type = declarations.findType(op.getSymbolAttr().getAttr());
  SmallVector<WrittenTag> tags;
  Type any = ml::VarType::get(context, builder.getStringAttr("_"));
  if (!type ||
      !declarations.listTags(
          ml::ConType::get(context, type->op.getSymNameAttr(),
                           SmallVector<Type>(type->params.size(), any)),
          tags) ||
      tags.empty()) {
    error(op) << "the type " << displayName(op.getSymbol())
              << " is not a polymorphic variant type";
    return nullptr;
  }
  Location loc = op.getLoc();
  Type untyped = builder.getType<ml::UntypedType>();
  auto expanded = ml::PatOrOp::create(builder, loc, TypeRange(),
                                      op.getSubject(), tags.size());
  for (auto [tag, region] : llvm::zip(tags, expanded.getCases())) {
    Block *block = builder.createBlock(&region, {}, untyped, loc);
    auto test = ml::PatTagOp::create(
        builder, loc, SmallVector<Type>(tag.payload ? 1 : 0, untyped),
        block->getArgument(0), tag.name);
    if (tag.payload)
      ml::PatAnnotOp::create(builder, loc, test.getResult(0),
                             TypeAttr::get(tag.payload));
    ml::YieldOp::create(builder, loc, ValueRange());
  }
  op.erase();
  return expanded;
}

/// The type of `p as x` is that of building `p` again, which may be more
/// general than its subject's.
Node Generator::aliasOf(Value subject) {
  Node original = read(subject);
  Operation *pattern = ml::getPatternOf(subject);
  if (!pattern ||
      llvm::any_of(subject.getUsers(), llvm::IsaPred<ml::PatAnnotOp>))
    return original;
  auto rebuild = [&](Value part, Node into) {
    Node node = aliasOf(part);
    if (expect(pattern, shapeOf(node), shapeOf(into)))
      solver.flow(node, into);
  };

  Node rebuilt;
  if (auto alternatives = dyn_cast<ml::PatOrOp>(pattern)) {
    rebuilt = poison();
    for (Region &each : alternatives.getCases())
      rebuild(each.getArgument(0), rebuilt);
    return rebuilt;
  }
  if (isa<ml::PatTupleOp>(pattern)) {
    rebuilt =
        solver.fresh(instance(declarations.tuple(pattern->getNumResults())));
    for (OpResult part : pattern->getResults())
      rebuild(part, solver.part(rebuilt, part.getResultNumber()));
  } else if (auto tag = dyn_cast<ml::PatTagOp>(pattern)) {
    rebuilt = solver.fresh(variantWith(tag.getNameAttr(),
                                       reader.constant(Head::Present),
                                       tag.getNumResults())
                               .first);
    for (Value part : tag.getParts())
      rebuild(part, payloadOf(rebuilt, tag.getNameAttr()));
  } else if (auto construct = dyn_cast<ml::PatConstructOp>(pattern)) {
    Constructor constructor =
        chooseConstructor(pattern, construct.getNameAttr(), shapeOf(original));
    if (constructor.extension || constructor.type->params.empty() ||
        constructor.type->op.getIsPrivate() ||
        constructor.args().size() != construct.getNumResults())
      return original;
    rebuilt = solver.fresh(instance(constructor.type->head));
    SmallVector<Node> args;
    memberOf(*constructor.type, constructor.index, rebuilt, args);
    for (auto [part, arg] : llvm::zip(construct.getParts(), args))
      rebuild(part, arg);
  } else {
    return original;
  }
  solver.flow(slot(original, Slot::Own), slot(rebuilt, Slot::Own));
  return rebuilt;
}

void Generator::typePattern(Operation *op, PatternState &state) {
  if (auto tags = dyn_cast<ml::PatTagsOp>(op); tags && !(op = expandTags(tags)))
    return;
  Node subject = read(op->getOperand(0));
  auto has = [&](Shape shape) { return expect(op, shape, shapeOf(subject)); };
  auto hasHead = [&](const Head &head) {
    return expectHead(op, subject, head);
  };
  auto testOwnLevel = [&] {
    if (Node own = slot(subject, Slot::Own))
      state.tests.push_back(own);
  };
  auto testLiteral = [&](ml::LiteralKind kind) {
    if (has(literalShapes[static_cast<size_t>(kind)]))
      testOwnLevel();
  };
  TypeSwitch<Operation *>(op)
      .Case([&](ml::PatConstructOp each) {
        typeConstructPattern(each, subject, state);
      })
      .Case([&](ml::PatTupleOp) {
        if (hasHead(declarations.tuple(op->getNumResults())))
          for (OpResult part : op->getResults())
            bind(part, solver.part(subject, part.getResultNumber()));
      })
      .Case([&](ml::PatConstOp each) { testLiteral(each.getKind()); })
      .Case([&](ml::PatRangeOp) { testLiteral(ml::LiteralKind::Char); })
      .Case([&](ml::PatRecordOp each) { typeRecordPattern(each, subject); })
      .Case([&](ml::PatOrOp each) { typeOrPattern(each, subject, state); })
      .Case([&](ml::PatAnnotOp each) {
        Shape shape = readAnnotation(op, each.getDeclared());
        if (!has(shape))
          return;
        if (resolution && hasQuantifier(declarations, each.getDeclared()) &&
            !ml::getPatternOf(each.getSubject())) {
          // What one use finds out must not mislead the next. As after a clash,
          // the shapes are then no typing of the program.
          solver.enterLet();
          Node own = solver.fresh(readAnnotation(op, each.getDeclared()));
          solver::Scheme scheme;
          solver.leaveLet(own, {}, /*expansive=*/false, scheme);
          variables[each.getSubject()] = {{}, scheme, shape};
          resolution->hasClashed = true;
        }
        if (!policy || !declarations.hasMarks(each.getDeclared()))
          return;
        Node marked = solver.fresh(shape);
        because(op, Rule::Copy);
        solver.flow(subject, marked);
        applyMarks(op, each.getDeclared(), marked);
        variables[each.getSubject()] = {marked};
      })
      .Case([&](ml::PatAliasOp each) {
        because(op, Rule::Copy);
        bind(each.getResult(0), aliasOf(each.getSubject()));
      })
      .Case([&](ml::PatTagOp each) {
        Shape shape = variantWith(each.getNameAttr(), solver.freshShape(),
                                  each.getNumResults())
                          .first;
        if (!has(shape))
          return;
        // The search for missing cases needs a variant with this tag.
        if (resolution && solver.representative(shape) !=
                              solver.representative(shapeOf(subject)))
          variables[each.getSubject()] = {subject = solver.fresh(shape)};
        state.tags.push_back({each, shape});
        testOwnLevel();
        for (Value part : each.getParts())
          bind(part, payloadOf(subject, each.getNameAttr()));
      })
      .Case([&](ml::PatArrayOp each) {
        if (!hasHead(*arrayHead))
          return;
        testOwnLevel();
        for (Value part : each.getParts())
          bind(part, solver.part(subject, 0));
      })
      .Case([&](ml::PatLazyOp each) {
        if (hasHead(*lazyHead))
          bind(each.getResult(0), force(op, subject));
      });
}
