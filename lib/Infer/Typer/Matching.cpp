//===- Matching.cpp - Cases and their patterns ----------------------------===//

#include "Typer.h"

#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

/// The terms that `make` gave when `key` was first asked of `subject`.
static Positions::Terms once(Positions &positions, Term subject,
                             const void *key,
                             function_ref<Positions::Terms()> make) {
  if (auto known = positions.parts.find({subject.id, key});
      known != positions.parts.end())
    return known->second;
  Positions::Terms made = make();
  return positions.parts[{subject.id, key}] = made;
}

Typer::Terms Typer::takeApart(Term subject, const Head &head,
                              Positions &positions) {
  return once(positions, subject, &head, [&] {
    Terms args;
    Term wanted = demand(head, args);
    if (!system.failed)
      system.flow(subject, wanted);
    return args;
  });
}

//===----------------------------------------------------------------------===//
// Patterns
//===----------------------------------------------------------------------===//

void Typer::typeConstructPattern(ml::PatConstructOp op, Term subject,
                                 Positions &positions) {
  Constructor constructor = constructorOf(op.getCandidates(), op.getNameAttr());
  Terms args = takeApart(subject, constructor.type->head, positions);
  ArrayRef<Type> written = constructor.written.getArgs();
  if (op.getNumResults() == 1 && written.size() != 1)
    return bind(op.getResult(0), constant(unitType));
  Terms parts =
      once(positions, subject, constructor.written.getAsOpaquePointer(), [&] {
        return llvm::map_to_vector<2>(written, [&](Type member) {
          return readMember(member, constructor.params, args);
        });
      });
  if (parts.size() != op.getNumResults())
    parts =
        takeApart(parts[0], declarations.tuple(op.getNumResults()), positions);
  for (auto [part, type] : llvm::zip(op.getParts(), parts))
    bind(part, type);
}

static bool asksForScheme(Operation *pattern) {
  auto annotation = dyn_cast<ml::PatAnnotOp>(pattern);
  return annotation && isa<ml::PolyType>(annotation.getDeclared());
}

void Typer::typeRecordPattern(ml::PatRecordOp op, Term subject,
                              Positions &positions) {
  Declaration *record = recordOf(op.getCandidates());
  Terms args = record ? takeApart(subject, record->head, positions) : Terms();
  for (auto [name, part] :
       llvm::zip(op.getFields().getAsRange<StringAttr>(), op.getParts())) {
    auto read = [&] {
      if (record)
        return readField(*record, name, args);
      Term field = system.variable();
      system.flow(subject, system.reads({declarations.tagLabel(name), field}));
      return field;
    };
    const void *key = record
                          ? record->members[record->memberIndices.lookup(name)]
                                .getAsOpaquePointer()
                          : name.getAsOpaquePointer();
    // A variable for a polymorphic field is polymorphic too, unless another
    // alternative binds it as well.
    bool hasScheme = record && isPolymorphic(*record, name);
    if (hasScheme && llvm::any_of(part.getUsers(), asksForScheme))
      bind(part, readQuantified(*record, name, args));
    else if (hasScheme && !isa<ml::PatOrOp>(op->getParentOp()) &&
             llvm::none_of(part.getUsers(), ml::isPattern))
      bind(part, schemeOf(read));
    else
      bind(part,
           once(positions, subject, key, [&] { return Terms{read()}; })[0]);
  }
}

void Typer::typeTagPattern(ml::PatTagOp op, Term subject,
                           Positions &positions) {
  Positions::Variant &variant = positions.variants[subject.id];
  if (!variant.first)
    variant.first = op;
  if (auto closed = resolution.closedVariants.find(op);
      closed != resolution.closedVariants.end())
    variant.kept = &closed->second;
  Label label = declarations.tagLabel(op.getNameAttr());
  auto [payload, isNew] =
      variant.payloads.try_emplace({label, op.getNumResults()});
  if (isNew) {
    payload->second = op.getNumResults() ? system.variable() : Term();
    variant.tags.push_back({label, payload->second});
  }
  for (Value part : op.getParts())
    bind(part, payload->second);
}

void Typer::typeOrPattern(ml::PatOrOp op, Term subject, Positions &positions) {
  Terms parts = variables(op.getNumResults());
  for (Region &alternative : op.getCases()) {
    Block &block = alternative.front();
    typePatterns(block, subject, positions);
    for (auto [variable, part] : llvm::zip(block.back().getOperands(), parts))
      flow(variable, typeOfPart(variable), part);
  }
  for (auto [result, part, first] : llvm::zip(
           op.getParts(), parts, op.getCases()[0].front().back().getOperands()))
    bindAlias(result, part, first);
}

Term Typer::typeOfPart(Value part) {
  Term type = scope.lookup(part).type;
  return type ? type : infer(part);
}

void Typer::bindAlias(Value alias, Term type, Value part) {
  bind(alias, type);
  if (Variable original = scope.lookup(part); original.type && original.scheme)
    system.typed(alias, scope[alias].scheme = original.scheme);
}

/// The type stands between the value and the rest of the pattern. Where it may
/// have a quantifier, the value is bound as by `let`, to be used at instances.
void Typer::typePatternAnnotation(ml::PatAnnotOp op) {
  Value subject = op.getSubject();
  Term type = typeOfPart(subject);
  auto annotated = [&] { return annotate(op, type, op.getDeclared()); };
  Variable variable = system.hasSubtyping()
                          ? Variable{annotated()}
                          : Variable{type, schemeOf(annotated)};
  scope[subject] = variable;
  if (variable.scheme)
    system.typed(subject, variable.scheme);
}

/// The type of `p as x` is that of building `p` again, which may be more
/// general than its subject's.
Term Typer::aliasOf(Value subject) {
  Operation *pattern = ml::getPatternOf(subject);
  if (!pattern ||
      llvm::any_of(subject.getUsers(), llvm::IsaPred<ml::PatAnnotOp>))
    return typeOfPart(subject);
  auto rebuildParts = [&] {
    return llvm::map_to_vector<2>(pattern->getResults(),
                                  [&](Value part) { return aliasOf(part); });
  };
  if (auto alternatives = dyn_cast<ml::PatOrOp>(pattern)) {
    Term rebuilt = system.variable();
    for (Region &each : alternatives.getCases())
      flow(subject, aliasOf(each.getArgument(0)), rebuilt);
    return rebuilt;
  }
  if (isa<ml::PatTupleOp>(pattern))
    return system.apply(declarations.tuple(pattern->getNumResults()),
                        rebuildParts());
  if (auto tag = dyn_cast<ml::PatTagOp>(pattern))
    return system.tag({declarations.tagLabel(tag.getNameAttr()),
                       tag.getNumResults() ? rebuildParts()[0] : Term()});
  auto test = dyn_cast<ml::PatConstructOp>(pattern);
  if (!test)
    return typeOfPart(subject);
  Constructor constructor =
      constructorOf(test.getCandidates(), test.getNameAttr());
  if (constructor.isExtension || constructor.params.empty() ||
      constructor.type->op.getIsPrivate() ||
      constructor.written.getArgs().size() != test.getNumResults())
    return typeOfPart(subject);
  return construct(pattern, constructor, test.getParts(), rebuildParts());
}

void Typer::typePattern(Operation *op, Positions &positions) {
  llvm::SaveAndRestore origin(system.origin, op);
  if (auto annotation = dyn_cast<ml::PatAnnotOp>(op))
    return typePatternAnnotation(annotation);
  if (auto alias = dyn_cast<ml::PatAliasOp>(op))
    return bindAlias(alias.getResult(0), aliasOf(alias.getSubject()),
                     alias.getSubject());

  Term subject = infer(op->getOperand(0));
  auto testLiteral = [&](ml::LiteralKind kind) {
    takeApart(subject, literals[static_cast<size_t>(kind)]->head, positions);
  };
  auto bindContents = [&](Declaration &container) {
    Term contents = takeApart(subject, container.head, positions)[0];
    for (Value part : op->getResults())
      bind(part, contents);
  };
  TypeSwitch<Operation *>(op)
      .Case([&](ml::PatConstructOp each) {
        typeConstructPattern(each, subject, positions);
      })
      .Case([&](ml::PatTupleOp) {
        Terms parts = takeApart(
            subject, declarations.tuple(op->getNumResults()), positions);
        for (auto [part, type] : llvm::zip(op->getResults(), parts))
          bind(part, type);
      })
      .Case([&](ml::PatConstOp each) { testLiteral(each.getKind()); })
      .Case([&](ml::PatRangeOp) { testLiteral(ml::LiteralKind::Char); })
      .Case([&](ml::PatRecordOp each) {
        typeRecordPattern(each, subject, positions);
      })
      .Case([&](ml::PatOrOp each) { typeOrPattern(each, subject, positions); })
      .Case(
          [&](ml::PatTagOp each) { typeTagPattern(each, subject, positions); })
      .Case([&](ml::PatArrayOp) { bindContents(arrayType); })
      .Case([&](ml::PatLazyOp) { bindContents(lazyType); });
}

Block::iterator Typer::typePatterns(Block &block, Term subject,
                                    Positions &positions) {
  // A parameter's annotation stands before the `let` that takes it apart.
  auto let = dyn_cast<ml::LetOp>(block.getParentOp());
  Value whole = let ? ml::getYielded(let.getValue()) : Value();
  if (Variable given = scope.lookup(whole); given.type && given.scheme)
    bindAlias(block.getArgument(0), given.type, whole);
  else
    bind(block.getArgument(0), subject);
  Block::iterator next = block.begin();
  while (ml::isPattern(&*next) && !system.failed)
    typePattern(&*next++, positions);
  return next;
}

//===----------------------------------------------------------------------===//
// Cases
//===----------------------------------------------------------------------===//

void Typer::settleTags(Positions &positions) {
  for (auto &[subject, variant] : positions.variants) {
    llvm::SaveAndRestore origin(system.origin, variant.first);
    // A variant may keep a tag that is named only under another annotation, or,
    // with a warning, by no case. Nothing is asked here of its payload.
    bool closed = variant.kept;
    for (Label label : closed ? ArrayRef(*variant.kept) : ArrayRef<Label>()) {
      if (variant.payloads.contains({label, 0}) ||
          variant.payloads.contains({label, 1}))
        continue;
      if (system.hasSubtyping())
        variant.tags.append({{label, Term()}, {label, system.variable()}});
      else
        closed = false;
    }
    sortMembers(variant.tags);
    if (!system.failed)
      system.flow({subject}, system.cases(variant.tags, !closed));
  }
}

bool Typer::alwaysMatches(Value subject) {
  Operation *pattern = ml::getPatternOf(subject);
  if (!pattern)
    return true;
  bool hasOneForm =
      isa<ml::PatTupleOp, ml::PatRecordOp, ml::PatLazyOp>(pattern);
  if (auto test = dyn_cast<ml::PatConstructOp>(pattern)) {
    Constructor constructor =
        constructorOf(test.getCandidates(), test.getNameAttr());
    hasOneForm =
        !constructor.isExtension && constructor.type->members.size() == 1;
  }
  return hasOneForm && llvm::all_of(pattern->getResults(), [&](Value part) {
           return alwaysMatches(part);
         });
}

void Typer::listSureTags(Value subject, const Positions::Variant &variant,
                         SmallVectorImpl<Member> &tags) {
  Operation *pattern = ml::getPatternOf(subject);
  if (auto alternatives = dyn_cast_or_null<ml::PatOrOp>(pattern))
    for (Region &each : alternatives.getCases())
      listSureTags(each.getArgument(0), variant, tags);
  auto tag = dyn_cast_or_null<ml::PatTagOp>(pattern);
  if (!tag || (tag.getNumResults() && !alwaysMatches(tag.getResult(0))))
    return;
  Label label = declarations.tagLabel(tag.getNameAttr());
  if (auto payload = variant.payloads.find({label, tag.getNumResults()});
      payload != variant.payloads.end())
    tags.push_back({label, payload->second});
}

void Typer::typeCases(MutableArrayRef<Region> cases, Term subject,
                      Term result) {
  Positions positions;
  auto bodies = llvm::map_to_vector(cases, [&](Region &each) {
    return typePatterns(each.front(), subject, positions);
  });
  settleTags(positions);

  auto *variant = positions.variants.find(subject.id);
  SmallVector<Member> matched;
  for (auto [region, start] : llvm::zip(cases, bodies)) {
    if (system.failed)
      return;
    Block &block = region.front();
    auto when = dyn_cast<ml::WhenOp>(*start);
    auto typeBody = [&] {
      if (when)
        inferBranch(when.getBody().front(), when.getBody().front().begin(),
                    constant(boolType));
      inferBranch(block, when ? std::next(start) : start, result);
    };
    auto patterns = llvm::make_range(block.begin(), start);
    if (matched.empty() ||
        !llvm::all_of(patterns, llvm::IsaPred<ml::PatAliasOp>)) {
      typeBody();
      if (!when && variant != positions.variants.end())
        listSureTags(block.getArgument(0), variant->second, matched);
      continue;
    }
    sortMembers(matched);
    matched.erase(llvm::unique(matched,
                               [](const Member &a, const Member &b) {
                                 return a.label == b.label && a.type == b.type;
                               }),
                  matched.end());
    system.defaultCase(subject, matched, [&](Term rest) {
      scope[block.getArgument(0)] = {rest};
      for (Operation &alias : patterns)
        scope[alias.getResult(0)] = {rest};
      typeBody();
    });
  }
}
