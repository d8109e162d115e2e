//===- Units.cpp - Finding, reading and ordering compilation units --------===//

#include "Units.h"

#include "FlowAttributes.h"
#include "Indexer.h"
#include "Modules.h"
#include "Names.h"

#include "sluice/Dialect/ML/IR/DebugLocations.h"
#include "sluice/Stdlib/Sources.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SourceMgr.h"

#include <mutex>

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

/// Each library unit has a range of seal numbers, far above a program's.
static constexpr uint64_t firstLibrarySeal = 1'000'000'000;
static constexpr uint64_t sealsPerLibraryUnit = 10'000;

static std::string withInitial(char (*convert)(char), StringRef name) {
  std::string result = name.str();
  if (!result.empty())
    result.front() = convert(result.front());
  return result;
}

static std::string getModuleName(StringRef path) {
  return withInitial(llvm::toUpper,
                     llvm::sys::path::filename(path).split('.').first);
}

/// Such a unit has unchecked operations, and does not open `Stdlib`.
static bool isInternal(StringRef name) {
  return name.starts_with("Camlinternal");
}

//===----------------------------------------------------------------------===//
// Reading
//===----------------------------------------------------------------------===//

static syntax::ParseResult parse(syntax::SourceFile &source,
                                 llvm::BumpPtrAllocator &arena) {
  return source.getName().ends_with(".mli")
             ? parseInterface(source, arena)
             : parseImplementation(source, arena);
}

File *Units::addFile(const syntax::SourceFile &source,
                     const syntax::ParseResult &result, StringRef moduleName) {
  File &file = files.emplace_back();
  file.source = &source;
  file.name = in.getString(source.getName());
  file.roughLocation = FileLineColLoc::get(file.name, 0, 0);
  file.moduleName = moduleName;
  if (!result.error) {
    file.items = result.items;
    file.attributeNames = result.attributeNames;
    return &file;
  }
  bool isFirst = !in.hasFailed();
  InFlightDiagnostic error =
      in.error(in.locate(result.error->range, file), result.error->message);
  if (isFirst && !result.error->note.empty())
    error.attachNote(in.locate(result.error->noteRange, file))
        << result.error->note;
  return &file;
}

File *Units::readLibraryFile(StringRef fileName, StringRef moduleName) {
  std::optional<StringRef> text = stdlib::getSource(fileName);
  if (!text)
    return nullptr;

  // Importing a program and linking it read the same files.
  struct Parsed {
    Parsed(StringRef name, StringRef text)
        : source((ml::libraryFolder + name).str(), text),
          result(parse(source, arena)) {}
    llvm::BumpPtrAllocator arena;
    syntax::SourceFile source;
    syntax::ParseResult result;
  };
  static llvm::StringMap<Parsed> cache;
  static std::mutex mutex;
  std::scoped_lock lock(mutex);
  const Parsed &parsed =
      cache.try_emplace(fileName, fileName, *text).first->second;
  File *file = addFile(parsed.source, parsed.result, moduleName);
  file->isLibrary = true;
  return file;
}

static std::optional<StringRef> findBuffer(llvm::SourceMgr *manager,
                                           StringRef name) {
  for (unsigned id = 1; manager && id <= manager->getNumBuffers(); ++id)
    if (manager->getMemoryBuffer(id)->getBufferIdentifier() == name)
      return manager->getMemoryBuffer(id)->getBuffer();
  return std::nullopt;
}

File *Units::readUserFile(StringRef path, StringRef moduleName) {
  if (path.empty())
    return nullptr;
  llvm::SourceMgr *manager = in.options.sources;
  if (std::optional<StringRef> text = findBuffer(manager, path)) {
    sources.emplace_back(path, *text);
  } else {
    auto buffer = llvm::MemoryBuffer::getFile(path);
    if (!buffer) {
      in.error(in.builder.getUnknownLoc(),
               "cannot read `" + path + "`: " + buffer.getError().message());
      return nullptr;
    }
    sources.emplace_back(path, (*buffer)->getBuffer());
    if (manager)
      manager->AddNewSourceBuffer(
          llvm::MemoryBuffer::getMemBufferCopy(sources.back().getText(), path),
          {});
  }
  File *file =
      addFile(sources.back(), parse(sources.back(), trees), moduleName);
  if (in.indexer)
    in.indexer->addFile(*file);
  return file;
}

//===----------------------------------------------------------------------===//
// Evaluating
//===----------------------------------------------------------------------===//

void Units::openInitialModules(const File &file) {
  in.open(*getPredefined()->components);
  if (!file.isLibrary ||
      (file.moduleName != "Stdlib" && !isInternal(file.moduleName)))
    if (Module *stdlib = getLibraryUnit("Stdlib"))
      in.open(*stdlib->components);
  if (file.isLibrary)
    return;
  for (StringRef spelling : in.options.opens) {
    // The opened unit, and the units that it needs, come before the flag.
    Unit *own = findUserUnit(spelling.split('.').first);
    if (own && own->isStarted && !own->module)
      break;
    const syntax::Path *path = nullptr;
    for (StringRef name : llvm::split(spelling, '.'))
      path = in.make<syntax::Path>({.prefix = path, .name = name});
    if (path->name.empty())
      in.error(in.locate({}), "`-open " + spelling + "` names no module");
    else
      openModule(in, lookupModule(in, *path), {});
  }
}

Module *Units::evaluate(File *implementation, File *interface) {
  auto enter = [&](File &file) {
    in.enter({{}, &file});
    in.enterScope();
    openInitialModules(file);
  };
  Module *module = nullptr;
  if (implementation) {
    ContextGuard guard(in);
    enter(*implementation);
    if (interface) {
      in.context.isHidden = true;
      in.context.home = in.getPlace(implementation);
    }
    module = evaluateStructure(in, implementation->items);
  }
  if (interface) {
    enter(*interface);
    Instantiation how;
    if (module)
      how = {Role::Seal, module, in.getSeal(*in.context.home)};
    module = instantiateItems(in, interface->items, how);
  }
  return orPlaceholder(in, module);
}

/// Visits the values that can be reached in a module, each with its path.
static void forEachValue(Module &module, const Twine &prefix,
                         DenseSet<Scope *> &seen,
                         function_ref<void(Variable &, const Twine &)> visit) {
  if (module.genericResult)
    forEachValue(*module.genericResult, prefix, seen, visit);
  if (!module.components || !seen.insert(module.components).second)
    return;
  for (const Entry *entry : module.components->getEntries()) {
    if (entry->space == Namespace::Value && module.components->exposes(*entry))
      visit(*entry->as<Variable>(), prefix + entry->name);
    else if (entry->space == Namespace::Module &&
             module.components->exposes(*entry))
      forEachValue(*entry->as<Module>(), prefix + entry->name + ".", seen,
                   visit);
  }
}

//===----------------------------------------------------------------------===//
// The library
//===----------------------------------------------------------------------===//

Module *Units::getPredefined() {
  if (predefined)
    return predefined;
  ContextGuard guard(in);
  in.context = {};
  in.context.file = readLibraryFile("predef.ml", {});
  in.context.group = in.makeGroup(libraryAnchor);
  in.context.library = in.make<LibraryUnit>();
  in.context.home = in.makeIdentity();
  return predefined = evaluateStructure(in, in.context.file->items);
}

Module *Units::getLibraryUnit(StringRef name) {
  auto [slot, isNew] = libraryUnits.try_emplace(name);
  Unit &unit = slot->second;
  if (!isNew)
    return unit.module;
  name = slot->first();
  std::string fileName = withInitial(llvm::toLower, name) + ".ml";
  File *implementation =
      fileName == "predef.ml" ? nullptr : readLibraryFile(fileName, name);
  if (!implementation)
    return nullptr;

  ContextGuard guard(in);
  in.context = {};
  ArrayRef<StringRef> fileNames = stdlib::getFileNames();
  uint64_t index = llvm::lower_bound(fileNames, fileName) - fileNames.begin();
  in.context.library =
      in.make<LibraryUnit>({firstLibrarySeal + index * sealsPerLibraryUnit});
  in.context.group = in.makeGroup(libraryAnchor);
  in.context.exceptionPath =
      name == "Stdlib" ? name : in.save("Stdlib." + name);
  in.context.symbolPrefix = in.save(in.context.exceptionPath + ".");
  in.context.home = in.makeIdentity(in.context.exceptionPath);
  unit.module = evaluate(implementation, readLibraryFile(fileName + "i", name));

  DenseSet<Scope *> seen;
  forEachValue(*unit.module, in.context.symbolPrefix, seen,
               [&](Variable &variable, const Twine &path) {
                 in.publish(variable, path);
               });
  return unit.module;
}

void Units::collectLibraryNames(SmallVectorImpl<StringRef> &names,
                                bool internal) {
  for (StringRef fileName : stdlib::getFileNames())
    if (std::string name = getModuleName(fileName);
        fileName.ends_with(".ml") && name != "Predef" &&
        (internal || !isInternal(name)))
      names.push_back(in.save(name));
}

//===----------------------------------------------------------------------===//
// The user's units
//===----------------------------------------------------------------------===//

Units::Unit &Units::addUserUnit(StringRef name) {
  auto &slot = *userUnits.try_emplace(name).first;
  slot.second.name = slot.first();
  slot.second.symbolPrefix = in.save(name + (name == "Stdlib" ? "'." : "."));
  return slot.second;
}

/// `path` if there is such a file or buffer, and otherwise nothing.
static std::string ifPresent(const Twine &path, llvm::SourceMgr *manager) {
  std::string name = path.str();
  return findBuffer(manager, name) || llvm::sys::fs::is_regular_file(name)
             ? name
             : "";
}

Units::Unit *Units::findUserUnit(StringRef name) {
  auto hasFiles = [](const Unit &unit) {
    return !unit.implementationPath.empty() || !unit.interfacePath.empty();
  };
  if (auto known = userUnits.find(name); known != userUnits.end())
    return hasFiles(known->second) ? &known->second : nullptr;
  Unit &unit = addUserUnit(name);
  for (StringRef folder : searchPath) {
    for (const std::string &stem :
         {withInitial(llvm::toLower, name), name.str()}) {
      SmallString<128> base = folder;
      llvm::sys::path::append(base, stem);
      unit.implementationPath = ifPresent(base + ".ml", in.options.sources);
      unit.interfacePath = ifPresent(base + ".mli", in.options.sources);
      if (hasFiles(unit))
        return &unit;
    }
  }
  return nullptr;
}

/// Unless a signature gives it another type, a weak variable would stay weak.
static void markExported(Module &module) {
  DenseSet<Scope *> seen;
  forEachValue(module, "", seen, [](Variable &variable, const Twine &) {
    if (variable.value)
      llvm::TypeSwitch<Operation *>(variable.value.getDefiningOp())
          .Case<ml::LetOp, ml::LetRecOp>(
              [](auto binder) { binder.setExported(true); });
  });
}

Module *Units::importUserUnit(Unit &unit) {
  if (std::exchange(unit.isStarted, true))
    return unit.module;
  active.push_back(&unit);
  ContextGuard guard(in);
  in.context = {};
  in.context.home = in.makeIdentity(unit.name);
  in.context.symbolPrefix = unit.symbolPrefix;
  in.context.exceptionPath = unit.name;

  Block terms;
  OpBuilder::InsertionGuard insertion(in.builder);
  in.builder.setInsertionPointToEnd(&terms);
  File *implementation = readUserFile(unit.implementationPath, unit.name);
  File *interface = readUserFile(unit.interfacePath, unit.name);
  unit.module = evaluate(implementation, interface);
  program->getOperations().splice(program->end(), terms.getOperations());

  for (File *file : {implementation, interface})
    if (file)
      checkFlowAttributes(in, *file);
  if (!interface && !in.options.keepSignature && !in.hasFailed())
    markExported(*unit.module);
  active.pop_back();
  return unit.module;
}

void Units::reportCycle(Unit &unit) {
  ArrayRef<Unit *> cycle(llvm::find(active, &unit), active.end());
  std::string names;
  for (const Unit *each : cycle)
    names += (each->name + " -> ").str();
  bool isFirst = !in.hasFailed();
  InFlightDiagnostic error =
      in.error(cycle.back()->waitsAt,
               "these modules depend on each other: " + names + unit.name);
  if (!isFirst)
    return;
  for (auto [user, used] : llvm::zip(cycle, cycle.drop_front()))
    error.attachNote(Location(user->waitsAt))
        << "`" << user->name << "` uses `" << used->name << "` here";
}

Module *Units::find(const syntax::Path &path, const Scope *components) {
  bool isUser = !in.context.file->isLibrary;
  if (components) {
    Module *stdlib = getLibraryUnit("Stdlib");
    if (!stdlib || components != stdlib->components)
      return nullptr;
  }
  auto findInLibrary = [&] {
    return isUser && isInternal(path.name) ? nullptr
                                           : getLibraryUnit(path.name);
  };
  Unit *unit = isUser && !components ? findUserUnit(path.name) : nullptr;
  if (!unit)
    return findInLibrary();
  if (in.indexer)
    in.indexer->addUnitUse(path, unit->implementationPath.empty()
                                     ? unit->interfacePath
                                     : unit->implementationPath);
  if (unit->module)
    return unit->module;
  if (!active.empty())
    active.back()->waitsAt = in.locate(path.range);
  if (!unit->isStarted)
    return importUserUnit(*unit);
  // A file called queue.ml can still use the library's `Queue`.
  if (Module *module = findInLibrary())
    return module;
  if (unit != active.back())
    reportCycle(*unit);
  return nullptr;
}

SmallVector<Module *> Units::importFiles(ArrayRef<std::string> paths,
                                         Block &block) {
  program = &block;
  SmallVector<Unit *> listed;
  for (StringRef path : paths) {
    Unit &unit = addUserUnit(getModuleName(path));
    StringRef base = path;
    bool isInterface = base.consume_back(".mli");
    std::string &slot =
        isInterface ? unit.interfacePath : unit.implementationPath;
    if (!isInterface && !slot.empty() && slot != path)
      in.error(in.builder.getUnknownLoc(), "both `" + slot + "` and `" + path +
                                               "` define the module `" +
                                               unit.name + "`");
    slot = path.str();
    if (base.consume_back(".ml") && unit.interfacePath.empty())
      unit.interfacePath = ifPresent(base + ".mli", in.options.sources);
    if (!llvm::is_contained(listed, &unit))
      listed.push_back(&unit);
    if (StringRef folder = llvm::sys::path::parent_path(path);
        !llvm::is_contained(searchPath, folder))
      searchPath.push_back(folder.str());
  }
  llvm::append_range(searchPath, in.options.includeDirs);
  if (!listed.empty())
    listed.back()->symbolPrefix = {};

  // The predefined symbols are taken before a program can ask for them.
  getPredefined();
  SmallVector<Module *> modules;
  for (Unit *unit : listed)
    modules.push_back(importUserUnit(*unit));
  return modules;
}
