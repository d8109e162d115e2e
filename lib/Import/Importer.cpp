//===- Importer.cpp - The state that every part of the import shares ------===//

#include "Importer.h"

#include "Indexer.h"
#include "Units.h"

#include "llvm/ADT/SmallString.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

Importer::Importer(ModuleOp module, const Options &options, bool isLinking)
    : options(options), builder(module.getContext()),
      untyped(ml::UntypedType::get(module.getContext())), isLinking(isLinking),
      units(std::make_unique<Units>(*this)), module(module) {
  if (options.names)
    indexer = std::make_unique<Indexer>(*this, *options.names);
}

Importer::~Importer() = default;

//===----------------------------------------------------------------------===//
// Places and diagnostics
//===----------------------------------------------------------------------===//

Location Importer::locate(syntax::Range range, const File &file) {
  syntax::Position begin = file.source->getPosition(range.begin);
  syntax::Position end = file.source->getPosition(range.end);
  // A line directive inside the range leaves it no meaningful end.
  if (end.file.data() != begin.file.data() || end.line < begin.line)
    end = begin;
  StringAttr name =
      begin.file == file.name.getValue() ? file.name : getString(begin.file);
  return FileLineColRange::get(name, begin.line, begin.column, end.line,
                               end.column);
}

ml::SiteAttr Importer::getSite(syntax::Range range) {
  syntax::Position at = context.file->source->getPosition(range.begin);
  return ml::SiteAttr::get(builder.getContext(), getString(at.file), at.line,
                           at.column - 1);
}

InFlightDiagnostic Importer::error(Location loc, const Twine &message) {
  InFlightDiagnostic diagnostic = emitError(loc, message);
  if (std::exchange(failed, true))
    diagnostic.abandon();
  return diagnostic;
}

void Importer::countCopy(syntax::Range range) {
  constexpr unsigned limit = 100'000;
  if (++copies > limit)
    error(range, "the program expands to more than the limit of " +
                     Twine(limit) +
                     " functor applications and uses of module types");
}

void Importer::warn(Warning warning, syntax::Range range,
                    const Twine &message) {
  if (failed || context.isCopy || context.file->isLibrary)
    return;
  Location loc = locate(range);
  Severity severity = warnings.getSeverity(unsigned(warning), loc);
  if (severity == Severity::Off || !warned.insert(loc).second)
    return;
  std::string text = (message + " [-w " + Twine(unsigned(warning)) + "]").str();
  if (severity == Severity::Error)
    error(loc, text);
  else
    emitWarning(loc, text);
}

void Importer::applyWarningAttributes(syntax::Attributes attributes,
                                      syntax::Range extent) {
  for (const syntax::Attribute &attribute : attributes) {
    StringRef name = attribute.name.text;
    name.consume_front("ocaml.");
    // As in OCaml, a payload that cannot be read is no error.
    auto *text = dyn_cast_if_present<syntax::ConstantExpr>(attribute.getExpr());
    if (text && !context.isCopy && (name == "warning" || name == "warnerror"))
      warnings.apply(cast<FileLineColRange>(locate(extent)), text->value.string,
                     name == "warnerror");
  }
}

//===----------------------------------------------------------------------===//
// Entities
//===----------------------------------------------------------------------===//

LocalModule *Importer::makeLocalModule() {
  LocalModule &local = localModules.emplace_back();
  // A later one can only be inside an earlier one that is still open.
  local.depth = localModules.size();
  return &local;
}

Closure Importer::capture() const {
  Closure closure = context;
  closure.environment.time = std::min(closure.environment.time, clock);
  return closure;
}

Scope *Importer::enterScope() {
  Scope &scope = scopes.emplace_back(capture().environment);
  enterScope(scope);
  return &scope;
}

void Importer::bind(Namespace space, StringRef name, Entity *entity,
                    Entry::Origin origin) {
  context.environment.scope->add(
      *make<Entry>({space, name, entity, origin, clock++}));
  if (indexer && space == Namespace::Value && origin == Entry::Origin::Declared)
    indexer->addBinding(name, *static_cast<Variable *>(entity));
}

void Importer::bindUnique(Namespace space, syntax::Name name, Entity *entity,
                          Entry::Origin origin) {
  const Entry *earlier =
      context.environment.scope->findComponent(space, name.text);
  if (earlier && earlier->origin == Entry::Origin::Declared &&
      origin != Entry::Origin::Private && !entity->isNewer)
    error(name.range,
          "the " + describe(space) + " `" + name.text +
              "` is defined twice in the same structure or signature");
  bind(space, name.text, entity, origin);
}

void Importer::open(const Scope &components) {
  context.environment.scope->open(components, clock++);
}

Identity *Importer::getPlace(const void *node, StringRef name) {
  Identity *&place = places[{context.home, node}];
  if (!place)
    place = make<Identity>(
        {.parent = context.home, .name = name, .local = context.home->local});
  return place;
}

Identity *Importer::getApplication(Identity *functor, Identity *argument) {
  // The library shares no application with the program, whose IR must stand
  // without it.
  Identity *&application = applications[{functor, argument, context.library}];
  if (application)
    return application;
  LocalModule *local = functor->local;
  if (!local || (argument->local && argument->local->depth > local->depth))
    local = argument->local;
  return application = make<Identity>(
             {.parent = functor, .argument = argument, .local = local});
}

Identity *Importer::makeIdentity(StringRef name) {
  return make<Identity>(
      {.name = name, .local = context.home ? context.home->local : nullptr});
}

uint64_t Importer::getSeal(Identity &place) {
  if (!place.seal)
    place.seal = context.library ? context.library->nextSeal++ : nextSeal++;
  return place.seal;
}

//===----------------------------------------------------------------------===//
// Symbols
//===----------------------------------------------------------------------===//

template <typename T>
StringRef Importer::addUnique(llvm::StringMap<Named<T>> &table, T &entity,
                              const Twine &name, bool isHidden) {
  SmallString<64> text;
  (context.symbolPrefix + name).toVector(text);
  auto *slot = &*table.try_emplace(text).first;
  if (slot->second.entity || isHidden) {
    ("/" + Twine(++slot->second.lastNumber)).toVector(text);
    slot = &*table.try_emplace(text).first;
  }
  slot->second.entity = &entity;
  return slot->first();
}

void Importer::assignSymbol(Declaration &declaration, const Twine &name) {
  declaration.isLibrary = context.library;
  declaration.symbol =
      getSymbol(addUnique(declarations, declaration, name, context.isHidden));
}

void Importer::assignSymbol(Variable &variable, StringRef name) {
  // Which variable a plain name means is known only at the end of its module.
  if (context.library && context.group)
    variable.global = addUnique(globals, variable, name, /*isHidden=*/true);
}

void Importer::publish(Variable &variable, const Twine &symbol) {
  SmallString<64> text;
  auto &slot = *globals.try_emplace(symbol.toStringRef(text)).first;
  slot.second.entity = &variable;
  auto [name, number] = variable.global.rsplit('/');
  if (!number.empty() && llvm::isDigit(number.front())) {
    variable.global = slot.first();
    variable.symbol = {};
  }
}

FlatSymbolRefAttr Importer::refer(Declaration &declaration) {
  if (isLinking || !declaration.isLibrary)
    force(declaration.definition);
  return declaration.symbol;
}

Operation *Importer::getDefinition(Declaration &declaration) {
  force(declaration.definition);
  return declaration.op;
}

OpBuilder Importer::getDeclarationBuilder() {
  OpBuilder result(builder.getContext());
  // The last op of the module is the section that is being imported.
  if (context.library && !isLinking)
    result.setInsertionPointToEnd(&scratch);
  else
    result.setInsertionPoint(&module.getBody()->back());
  return result;
}

Value Importer::read(Variable &variable, Location loc) {
  variable.isUsed = true;
  if (isLinking || variable.global.empty())
    return terms.use(loc, materialize(variable, {}, loc));
  if (!variable.symbol)
    variable.symbol = getSymbol(variable.global);
  return terms.global(loc, variable.symbol);
}

Value Importer::materialize(Variable &variable, StringRef name, Location loc) {
  variable.isUsed = true;
  if (!isLinking && !variable.global.empty()) {
    auto let =
        ml::LetOp::create(builder, loc, untyped, builder.getStrArrayAttr(name),
                          ml::SiteAttr(), UnitAttr(), UnitAttr(), ArrayAttr());
    buildYielding(let.getValue(), [&] { return read(variable, loc); });
    return let.getResult(0);
  }
  force(variable.definition);
  if (variable.value)
    return variable.value;
  error(loc, "this value has no definition that could run before it is used");
  return placeholder();
}

Type Importer::getDeclaredType(Variable &variable) {
  force(variable.typing);
  return variable.declared;
}

//===----------------------------------------------------------------------===//
// Laziness
//===----------------------------------------------------------------------===//

Deferred *Importer::defer(llvm::unique_function<void()> action,
                          bool emitsTerms) {
  Deferred &deferred =
      deferreds.emplace_back(context, std::move(action), emitsTerms);
  static_cast<Closure &>(deferred.context) = capture();
  return &deferred;
}

void Importer::force(Deferred *deferred) {
  if (!deferred || deferred->state != Deferred::State::Waiting)
    return;
  LazyGroup *group = deferred->context.group;
  if (deferred->emitsTerms) {
    if (!group->anchor)
      return;
    if (!group->effects.empty()) {
      for (Deferred *effect : std::exchange(group->effects, {}))
        force(effect);
      return force(deferred);
    }
  }

  deferred->state = Deferred::State::Running;
  ContextGuard guard(*this);
  context = deferred->context;
  if (deferred->emitsTerms) {
    // What this definition uses is forced meanwhile, and so lands before it.
    Block block;
    OpBuilder::InsertionGuard insertion(builder);
    builder.setInsertionPointToEnd(&block);
    context.group = nullptr;
    deferred->run();
    group->anchor->getBlock()->getOperations().splice(
        group->anchor->getIterator(), block.getOperations());
  } else {
    deferred->run();
  }
  deferred->state = Deferred::State::Done;
}

void Importer::forceEverything() {
  // Forcing one may add more.
  for (size_t index = 0; index < deferreds.size() && !failed; ++index)
    force(&deferreds[index]);
}

LazyGroup *Importer::makeGroup() {
  anchors.push_back(UnrealizedConversionCastOp::create(
      builder, builder.getUnknownLoc(), TypeRange(), ValueRange()));
  return makeGroup(anchors.back());
}

void Importer::closeGroups() {
  for (LazyGroup &group : groups)
    group.anchor = nullptr;
  for (Operation *anchor : std::exchange(anchors, {}))
    anchor->erase();
}

//===----------------------------------------------------------------------===//
// Ops
//===----------------------------------------------------------------------===//

void Importer::build(Region &region, ArrayRef<Location> arguments,
                     function_ref<void(Block &)> fill) {
  Block &block = region.emplaceBlock();
  for (Location loc : arguments)
    block.addArgument(untyped, loc);
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToEnd(&block);
  fill(block);
}

void Importer::buildYielding(Region &region, function_ref<Value()> fill) {
  build(region, {}, [&](Block &) { yield(fill()); });
}

void Importer::buildCheck(Location loc, function_ref<void()> fill) {
  auto check = ml::CheckOp::create(builder, loc);
  build(check.getItems(), {}, [&](Block &) { fill(); });
}

Value Importer::construct(Location loc, StringRef name, StringRef type) {
  return create<ml::ConstructOp>(loc, getString(name),
                                 builder.getArrayAttr(getSymbol(type)),
                                 ValueRange());
}
