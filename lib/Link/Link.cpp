//===- Link.cpp - Placing and relocating a program's objects --------------===//
//
// A general linker spends tens of milliseconds on the runtime and the C
// library, which are the same for every program. They are linked when Sluice is
// built, so what remains is small:
//
// 1. Copy each object's sections into the three segments, and place those.
// 2. Find the address of each global symbol, in an object or in the image.
// 3. Apply the relocations, and tell the image where the program is.
//
//===----------------------------------------------------------------------===//

#include "sluice/Link/Link.h"
#include "Executable.h"
#include "sluice/Runtime/Image.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringMap.h"

using namespace llvm;
using namespace sluice::link;

namespace {

struct Place {
  SegmentKind segment;
  uint64_t offset;
};

struct Object {
  ElfFile file;
  ArrayRef<Elf::Shdr> sections;
  ArrayRef<Elf::Sym> symbols;
  StringRef names;
  /// By section; none for those that are left out.
  std::vector<std::optional<Place>> places;
  /// By symbol, where its address is kept for code that loads it.
  MapVector<uint32_t, Place> addressSlots;
  /// The relocations of the sections that are kept.
  std::vector<std::pair<Place, ArrayRef<Elf::Rela>>> relocations;

  StringRef nameOf(const Elf::Sym &symbol) const {
    return names.data() + symbol.st_name;
  }
  std::optional<Place> placeOf(const Elf::Sym &symbol) const {
    if (symbol.st_shndx >= places.size() || !places[symbol.st_shndx])
      return std::nullopt;
    auto [segment, offset] = *places[symbol.st_shndx];
    return Place{segment, offset + symbol.st_value};
  }
};

bool loadsAddress(uint32_t type) {
  return type == ELF::R_X86_64_GOTPCREL || type == ELF::R_X86_64_GOTPCRELX ||
         type == ELF::R_X86_64_REX_GOTPCRELX;
}

Error failure(const Twine &reason) {
  return createStringError("cannot link: " + reason);
}

class Linker {
public:
  Error add(MemoryBufferRef buffer);
  Error finish(StringRef outputPath);

private:
  Place reserve(SegmentKind segment, uint64_t size, uint64_t alignment);
  Error addSection(Object &object, size_t index);
  Error addRelocations(Object &object, const Elf::Shdr &section);
  Error defineGlobals();
  Expected<uint64_t> lookUp(StringRef name) const;
  Expected<uint64_t> resolve(const Object &object, uint32_t index) const;
  Error relocate(const Object &object, Place section, const Elf::Rela &entry);
  Error relocate(const Object &object);
  Error fillProgramTable();

  uint64_t addressOf(Place place) const {
    return output.segments[place.segment].address + place.offset;
  }
  uint8_t *bytesAt(Place place) {
    return output.segments[place.segment].bytes.data() + place.offset;
  }

  Executable output;
  std::vector<Object> objects;
  StringMap<uint64_t> globals;
};

} // namespace

Place Linker::reserve(SegmentKind segment, uint64_t size, uint64_t alignment) {
  std::vector<uint8_t> &bytes = output.segments[segment].bytes;
  uint64_t offset = alignTo(bytes.size(), std::max<uint64_t>(alignment, 1));
  bytes.resize(offset + size);
  return {segment, offset};
}

Error Linker::addSection(Object &object, size_t index) {
  const Elf::Shdr &section = object.sections[index];
  // Nothing unwinds the stack, so its tables are left out.
  if (!(section.sh_flags & ELF::SHF_ALLOC) ||
      section.sh_type == ELF::SHT_X86_64_UNWIND ||
      section.sh_type == ELF::SHT_NOTE)
    return Error::success();
  bool isZeros = section.sh_type == ELF::SHT_NOBITS;
  if ((!isZeros && section.sh_type != ELF::SHT_PROGBITS) ||
      (section.sh_flags & ELF::SHF_TLS) || section.sh_addralign > pageBytes)
    return failure("constructors, thread-local data and alignment beyond a "
                   "page are not supported");

  SegmentKind segment = section.sh_flags & ELF::SHF_EXECINSTR ? code
                        : section.sh_flags & ELF::SHF_WRITE   ? variables
                                                              : constants;
  ArrayRef<uint8_t> bytes;
  if (!isZeros)
    if (Error error = object.file.getSectionContents(section).moveInto(bytes))
      return error;
  Place place = reserve(segment, section.sh_size, section.sh_addralign);
  copy(bytes, bytesAt(place));
  object.places[index] = place;
  return Error::success();
}

Error Linker::addRelocations(Object &object, const Elf::Shdr &section) {
  if (section.sh_type != ELF::SHT_RELA || !object.places[section.sh_info])
    return Error::success();
  ArrayRef<Elf::Rela> entries;
  if (Error error = object.file.relas(section).moveInto(entries))
    return error;
  object.relocations.emplace_back(*object.places[section.sh_info], entries);
  for (const Elf::Rela &entry : entries)
    if (loadsAddress(entry.getType(false)) &&
        !object.addressSlots.contains(entry.getSymbol(false)))
      object.addressSlots[entry.getSymbol(false)] = reserve(constants, 8, 8);
  return Error::success();
}

Error Linker::add(MemoryBufferRef buffer) {
  Expected<ElfFile> file = ElfFile::create(buffer.getBuffer());
  if (!file)
    return file.takeError();
  if (file->getHeader().e_machine != ELF::EM_X86_64 ||
      file->getHeader().e_type != ELF::ET_REL)
    return failure("only x86-64 ELF objects are supported");
  Object &object = objects.emplace_back(Object{*file});
  if (Error error = file->sections().moveInto(object.sections))
    return error;
  if (object.sections.size() >= ELF::SHN_LORESERVE)
    return failure("an object has too many sections");

  object.places.resize(object.sections.size());
  for (auto [index, section] : enumerate(object.sections)) {
    if (Error error = addSection(object, index))
      return error;
    if (section.sh_type != ELF::SHT_SYMTAB)
      continue;
    if (Error error = joinErrors(
            file->symbols(&section).moveInto(object.symbols),
            file->getStringTableForSymtab(section).moveInto(object.names)))
      return error;
  }
  for (const Elf::Shdr &section : object.sections)
    if (Error error = addRelocations(object, section))
      return error;
  return Error::success();
}

/// The program's definitions hide the image's.
Error Linker::defineGlobals() {
  for (const Object &object : objects)
    for (const Elf::Sym &symbol : object.symbols) {
      std::optional<Place> place = object.placeOf(symbol);
      if (place && symbol.isExternal() &&
          !globals.try_emplace(object.nameOf(symbol), addressOf(*place))
               .second &&
          symbol.getBinding() != ELF::STB_WEAK)
        return failure("'" + object.nameOf(symbol) + "' is defined twice");
    }
  output.forEachExport([&](StringRef name, uint64_t address) {
    globals.try_emplace(name, address);
  });
  return Error::success();
}

Expected<uint64_t> Linker::lookUp(StringRef name) const {
  auto found = globals.find(name);
  if (found == globals.end())
    return failure("'" + name + "' is not defined");
  return found->second;
}

Expected<uint64_t> Linker::resolve(const Object &object, uint32_t index) const {
  const Elf::Sym &symbol = object.symbols[index];
  std::optional<Place> place = object.placeOf(symbol);
  if (place && symbol.getBinding() != ELF::STB_WEAK)
    return addressOf(*place);
  return lookUp(object.nameOf(symbol));
}

Error Linker::relocate(const Object &object, Place section,
                       const Elf::Rela &entry) {
  uint32_t type = entry.getType(false), symbol = entry.getSymbol(false);
  Expected<uint64_t> target = resolve(object, symbol);
  if (!target)
    return target.takeError();
  if (loadsAddress(type)) {
    Place slot = object.addressSlots.find(symbol)->second;
    support::endian::write64le(bytesAt(slot), *target);
    *target = addressOf(slot);
    type = ELF::R_X86_64_PC32;
  }

  Place place = {section.segment, section.offset + entry.r_offset};
  int64_t value = *target + entry.r_addend;
  switch (type) {
  case ELF::R_X86_64_64:
    support::endian::write64le(bytesAt(place), value);
    return Error::success();
  case ELF::R_X86_64_PC32:
  case ELF::R_X86_64_PLT32:
    value -= addressOf(place);
    [[fallthrough]];
  case ELF::R_X86_64_32:
  case ELF::R_X86_64_32S:
    if (type == ELF::R_X86_64_32 ? !isUInt<32>(value) : !isInt<32>(value))
      return failure("the program is too large");
    support::endian::write32le(bytesAt(place), value);
    return Error::success();
  default:
    return failure("relocation " + object.file.getRelocationTypeName(type) +
                   " is not supported");
  }
}

Error Linker::relocate(const Object &object) {
  for (auto [section, entries] : object.relocations)
    for (const Elf::Rela &entry : entries)
      if (Error error = relocate(object, section, entry))
        return error;
  for (const Elf::Sym &symbol : object.symbols)
    if (std::optional<Place> place = object.placeOf(symbol);
        place && symbol.st_size && symbol.st_name)
      output.addSymbol(object.nameOf(symbol), place->segment, addressOf(*place),
                       symbol.st_size);
  return Error::success();
}

Error Linker::fillProgramTable() {
#define SLUICE_NAME(symbol) #symbol,
  static constexpr StringLiteral names[] = {
      SLUICE_PROGRAM_SYMBOLS(SLUICE_NAME)};
#undef SLUICE_NAME
  uint64_t table = cantFail(lookUp("sluice_program"));
  for (auto [index, name] : enumerate(names)) {
    Expected<uint64_t> address = lookUp(name);
    if (!address)
      return address.takeError();
    output.patchImage(table + index * sluice::abi::wordBytes, *address);
  }
  return Error::success();
}

Error Linker::finish(StringRef outputPath) {
  output.placeSegments();
  if (Error error = defineGlobals())
    return error;
  for (const Object &object : objects)
    if (Error error = relocate(object))
      return error;
  if (Error error = fillProgramTable())
    return error;
  return output.write(outputPath);
}

Error sluice::linkExecutable(ArrayRef<MemoryBufferRef> objects,
                             StringRef outputPath) {
  Linker linker;
  for (MemoryBufferRef object : objects)
    if (Error error = linker.add(object))
      return error;
  return linker.finish(outputPath);
}
