//===- Executable.cpp - The runtime image, with a program added -----------===//
//
// The file is the image's own segments, unmoved; the program's, in place of the
// placeholders; and then the sections that are not loaded.
//
//===----------------------------------------------------------------------===//

#include "Executable.h"
#include "sluice/Support/ReplaceFile.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace sluice::link;

template <class T>
static StringRef bytesOf(const std::vector<T> &items) {
  return {reinterpret_cast<const char *>(items.data()),
          items.size() * sizeof(T)};
}

Executable::Executable()
    : image(cantFail(ElfFile::create(toStringRef(embeddedImage())))),
      header(image.getHeader()),
      programHeaders(cantFail(image.program_headers())),
      sections(cantFail(image.sections())) {
  for (auto [index, segment] : enumerate(programHeaders))
    if (segment.p_type == ELF::PT_LOAD)
      firstLoad = index + 1 - segmentCount;
  for (auto [index, section] : enumerate(sections)) {
    if (section.sh_flags & ELF::SHF_ALLOC)
      firstSection = index + 1 - segmentCount;
    if (section.sh_type == ELF::SHT_SYMTAB)
      symbolSection = index;
  }
  assert(sections[firstSection].sh_addr == programHeaders[firstLoad].p_vaddr &&
         "the image does not end with the placeholders");
  symbols = cantFail(image.symbols(&sections[symbolSection]));
  symbolNames =
      cantFail(image.getStringTableForSymtab(sections[symbolSection]));
}

void Executable::placeSegments() {
  uint64_t address = programHeaders[firstLoad].p_vaddr;
  // `perf` takes all code to lie at one distance from its place in the file.
  const Elf::Phdr &text = *find_if(programHeaders, [](const Elf::Phdr &load) {
    return load.p_flags & ELF::PF_X;
  });
  uint64_t offset = address - (text.p_vaddr - text.p_offset);
  for (auto [index, segment] : enumerate(segments)) {
    segment.bytes.resize(std::max<size_t>(segment.bytes.size(), 1));
    Elf::Phdr &load = programHeaders[firstLoad + index];
    Elf::Shdr &section = sections[firstSection + index];
    section.sh_addr = segment.address = address;
    section.sh_offset = offset;
    section.sh_size = segment.bytes.size();
    load.p_vaddr = load.p_paddr = section.sh_addr;
    load.p_offset = section.sh_offset;
    load.p_filesz = load.p_memsz = section.sh_size;
    address += alignTo(segment.bytes.size(), pageBytes);
    offset += alignTo(segment.bytes.size(), pageBytes);
  }
}

void Executable::forEachExport(
    function_ref<void(StringRef, uint64_t)> visit) const {
  // The value of an indirect function is not the function, but its chooser.
  // The C library hides those that it calls itself, such as `memset`.
  for (const Elf::Sym &symbol : symbols)
    if ((symbol.isExternal() || symbol.getVisibility() == ELF::STV_HIDDEN) &&
        symbol.isDefined() && symbol.getType() != ELF::STT_GNU_IFUNC &&
        symbol.getType() != ELF::STT_TLS)
      visit(symbolNames.data() + symbol.st_name, symbol.st_value);
}

void Executable::addSymbol(StringRef name, SegmentKind segment,
                           uint64_t address, uint64_t size) {
  Elf::Sym &symbol = symbols.emplace_back();
  symbol.st_name = symbolNames.size();
  // Local symbols would have to precede the image's global ones.
  symbol.setBindingAndType(ELF::STB_GLOBAL,
                           segment == code ? ELF::STT_FUNC : ELF::STT_OBJECT);
  symbol.st_shndx = firstSection + segment;
  symbol.st_value = address;
  symbol.st_size = size;
  symbolNames.append(name).push_back(0);
}

uint64_t Executable::fileOffsetOf(uint64_t address) const {
  return cantFail(image.toMappedAddr(address)) - image.base();
}

void Executable::patchImage(uint64_t address, uint64_t word) {
  patches.emplace_back(fileOffsetOf(address), word);
}

Error Executable::write(StringRef path) {
  // Later pieces overwrite earlier ones.
  SmallVector<std::pair<uint64_t, StringRef>> pieces;
  uint64_t end = 0;
  auto put = [&](uint64_t offset, StringRef bytes) {
    pieces.emplace_back(offset, bytes);
    end = std::max(end, offset + bytes.size());
    return offset;
  };

  const Elf::Phdr &data = programHeaders[firstLoad - 1];
  put(0,
      toStringRef(embeddedImage().take_front(data.p_offset + data.p_filesz)));
  for (auto [index, segment] : enumerate(segments))
    put(sections[firstSection + index].sh_offset, bytesOf(segment.bytes));
  for (size_t i = firstSection + segmentCount; i < sections.size(); ++i) {
    StringRef bytes =
        i == symbolSection ? bytesOf(symbols)
        : i == sections[symbolSection].sh_link
            ? StringRef(symbolNames)
            : toStringRef(cantFail(image.getSectionContents(sections[i])));
    sections[i].sh_offset = put(alignTo(end, 8), bytes);
    sections[i].sh_size = bytes.size();
  }
  header.e_shoff = put(alignTo(end, 8), bytesOf(sections));
  put(header.e_phoff, bytesOf(programHeaders));
  put(0, {reinterpret_cast<const char *>(&header), sizeof header});

  std::string output(end, '\0');
  for (auto [offset, bytes] : pieces)
    copy(bytes, output.data() + offset);
  for (auto [offset, word] : patches)
    support::endian::write64le(output.data() + offset, word);
  return replaceFile(
      path, [&](raw_ostream &os) { os << output; }, /*isExecutable=*/true);
}
