//===- Executable.h - The runtime image, with a program added -------------===//

#ifndef SLUICE_LINK_EXECUTABLE_H
#define SLUICE_LINK_EXECUTABLE_H

#include "llvm/Object/ELF.h"

#include <array>
#include <vector>

namespace sluice::link {

using Elf = llvm::object::ELF64LE;
using ElfFile = llvm::object::ELF64LEFile;

/// The image that Runtime/Image.h describes.
llvm::ArrayRef<uint8_t> embeddedImage();
/// The runtime without the C library, as an object file.
llvm::ArrayRef<uint8_t> embeddedObject();

/// The program's segments, in the order of their addresses.
enum SegmentKind { code, constants, variables, segmentCount };

constexpr uint64_t pageBytes = 4096;

struct Segment {
  std::vector<uint8_t> bytes;
  uint64_t address = 0;
};

/// An ELF executable in the making. Fill the segments, place them, patch them,
/// and write.
class Executable {
public:
  Executable();

  std::array<Segment, segmentCount> segments;

  /// Gives the segments addresses after the image's; their sizes are final.
  void placeSegments();

  /// Visits the symbols of the image that a program may use.
  void forEachExport(
      llvm::function_ref<void(llvm::StringRef, uint64_t address)> visit) const;

  /// Names a part of the program, for debuggers and profilers.
  void addSymbol(llvm::StringRef name, SegmentKind segment, uint64_t address,
                 uint64_t size);

  /// Overwrites a word of the image's initialised data.
  void patchImage(uint64_t address, uint64_t word);

  llvm::Error write(llvm::StringRef path);

private:
  uint64_t fileOffsetOf(uint64_t address) const;

  ElfFile image;
  Elf::Ehdr header;
  std::vector<Elf::Phdr> programHeaders;
  std::vector<Elf::Shdr> sections;
  /// Indices of the first placeholder, and of the symbol table.
  size_t firstLoad = 0, firstSection = 0, symbolSection = 0;
  std::vector<Elf::Sym> symbols;
  std::string symbolNames;
  std::vector<std::pair<uint64_t, uint64_t>> patches;
};

} // namespace sluice::link

#endif // SLUICE_LINK_EXECUTABLE_H
