//===- TextDiagnostics.cpp - Messages with a source line and a caret ------===//

#include "sluice/Driver/Diagnostics.h"

#include "llvm/Support/FormatVariadic.h"

#include <algorithm>
#include <cstdlib>

using namespace sluice::driver;
using llvm::raw_ostream;
using llvm::StringRef;

/// How many bytes of a long line are shown on each side of the caret.
static constexpr size_t contextBytes = 120;

/// Moves `offset` forward out of the middle of a UTF-8 sequence.
static size_t alignToCharacter(StringRef line, size_t offset) {
  for (int i = 0;
       i < 3 && offset < line.size() && (line[offset] & 0xC0) == 0x80; ++i)
    ++offset;
  return offset;
}

static void printExcerpt(StringRef line, mlir::FileLineColRange place,
                         raw_ostream &os) {
  auto getOffset = [&](unsigned column) {
    return std::min<size_t>(std::max(column, 1U) - 1, line.size());
  };
  size_t caret = getOffset(place.getStartColumn());
  size_t end = place.getEndLine() > place.getStartLine()
                   ? line.size()
                   : getOffset(place.getEndColumn());
  size_t first =
      caret > contextBytes ? alignToCharacter(line, caret - contextBytes) : 0;
  size_t last = alignToCharacter(line, caret + contextBytes);

  os << (first > 0 ? "..." : "");
  forEachCharacter(line.slice(first, last),
                   [&](StringRef character, int) { os << character; });
  os << (last < line.size() ? "...\n" : "\n");

  // Tabs are copied, so that the caret is right whatever their width.
  os << (first > 0 ? "   " : "");
  forEachCharacter(line.slice(first, caret),
                   [&](StringRef character, int width) {
                     character == "\t" ? os << '\t' : os.indent(width);
                   });
  std::string underline;
  forEachCharacter(line.slice(caret, std::min(end, last)),
                   [&](StringRef, int width) { underline.append(width, '~'); });
  os.changeColor(raw_ostream::GREEN, /*Bold=*/true)
      << '^' << StringRef(underline).substr(1);
  os.resetColor() << '\n';
}

std::string sluice::driver::formatPlace(mlir::FileLineColRange place) {
  return llvm::formatv("{0}:{1}:{2}", place.getFilename().strref(),
                       place.getStartLine(), place.getStartColumn());
}

/// A message may quote the program, and a file may have any name. Neither is
/// allowed to send the terminal a command.
static std::string withoutControls(std::string text) {
  std::ranges::replace_if(
      text,
      [](unsigned char c) {
        return (c < ' ' && c != '\n' && c != '\t') || c == 0x7F;
      },
      '?');
  return text;
}

static void printMessage(const Message &message, raw_ostream &os) {
  os.changeColor(raw_ostream::SAVEDCOLOR, /*Bold=*/true);
  os << (message.place ? withoutControls(formatPlace(message.place)) : "sluice")
     << ": ";

  switch (message.severity) {
  case mlir::DiagnosticSeverity::Error:
    os.changeColor(raw_ostream::RED, /*Bold=*/true) << "error: ";
    break;
  case mlir::DiagnosticSeverity::Warning:
    os.changeColor(raw_ostream::MAGENTA, /*Bold=*/true) << "warning: ";
    break;
  case mlir::DiagnosticSeverity::Remark:
    os.changeColor(raw_ostream::BLUE, /*Bold=*/true) << "remark: ";
    break;
  case mlir::DiagnosticSeverity::Note:
    os.changeColor(raw_ostream::CYAN, /*Bold=*/true) << "note: ";
    break;
  }
  os.resetColor() << withoutControls(message.text) << '\n';

  if (message.line)
    printExcerpt(*message.line, message.place, os);
  for (const Message &note : message.notes)
    printMessage(note, os);
}

void sluice::driver::printMessages(llvm::ArrayRef<Message> messages,
                                   std::optional<bool> color) {
  if (messages.empty())
    return;
  bool isColorRefused = !StringRef(std::getenv("NO_COLOR")).empty();
  std::string text;
  llvm::raw_string_ostream os(text);
  os.enable_colors(
      color.value_or(!isColorRefused && llvm::errs().has_colors()));
  for (const Message &message : messages)
    printMessage(message, os);
  llvm::errs() << text;
}
