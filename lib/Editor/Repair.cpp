//===- Repair.cpp - Leaves out the parts of a file that are in the way ----===//

#include "Repair.h"
#include "Tree.h"

#include "llvm/ADT/StringExtras.h"

using namespace sluice;
using namespace sluice::editor;
using llvm::StringRef;

static void blank(std::string &text, size_t begin, size_t end) {
  std::replace_if(
      text.data() + begin, text.data() + end, [](char c) { return c != '\n'; },
      ' ');
}

std::string editor::withoutLineDirectives(StringRef path, StringRef text) {
  std::string result = text.str();
  if (!text.starts_with("#") && !text.contains("\n#"))
    return result;
  // Only the lexer can tell a directive from a line of a string or a comment.
  Tree tree(path, text);
  for (StringRef line : llvm::split(text, '\n')) {
    size_t begin = line.data() - text.data(), end = begin + line.size();
    if (!line.starts_with("#") || end >= tree.file.getText().size())
      continue;
    syntax::Position here = tree.file.getPosition(begin),
                     next = tree.file.getPosition(end + 1);
    if (next.file != here.file || next.line != here.line + 1)
      blank(result, begin, end);
  }
  return result;
}

static StringRef getFirstWord(StringRef line) {
  return line.ltrim().take_while(
      [](char c) { return llvm::isAlnum(c) || c == '_' || c == '\''; });
}

static bool startsItem(StringRef line) {
  static constexpr StringRef keywords[] = {"let",      "type",    "module",
                                           "open",     "include", "exception",
                                           "external", "val"};
  return line.ltrim().starts_with("[@@@") ||
         llvm::is_contained(keywords, getFirstWord(line));
}

static bool parses(StringRef path, StringRef text) {
  return !Tree(path, text).result.error;
}

/// Cuts `region` of `text` before each of its least indented items, and blanks
/// the pieces that do not parse by themselves.
static void blankBrokenItems(StringRef path, std::string &text,
                             StringRef region) {
  auto getIndent = [](StringRef line) {
    return line.size() - line.ltrim().size();
  };
  size_t indent = StringRef::npos;
  for (StringRef line : llvm::split(region, '\n'))
    if (startsItem(line))
      indent = std::min(indent, getIndent(line));

  auto repair = [&](const char *begin, const char *end) {
    StringRef piece(begin, end - begin);
    if (parses(path, piece))
      return;
    // One broken item need not cost the whole module that it stands in.
    StringRef body = piece.rtrim().split('\n').second;
    if (getFirstWord(piece) == "module" && body.consume_back("end")) {
      blankBrokenItems(path, text, body);
      if (parses(path, piece))
        return;
    }
    blank(text, begin - text.data(), end - text.data());
  };
  const char *start = region.begin();
  for (StringRef line : llvm::split(region, '\n'))
    if (getIndent(line) == indent && startsItem(line))
      repair(std::exchange(start, line.begin()), line.begin());
  repair(start, region.end());
}

std::string editor::withoutSyntaxErrors(StringRef path, std::string text) {
  if (parses(path, text))
    return text;
  blankBrokenItems(path, text, text);
  if (!parses(path, text))
    blank(text, 0, text.size());
  return text;
}

std::string editor::withoutItem(StringRef path, std::string text,
                                uint32_t offset, bool andRest) {
  Tree tree(path, text);
  Range range{0, static_cast<uint32_t>(text.size())};
  for (syntax::Items items = tree.result.items; !items.empty();) {
    const auto *found = llvm::find_if(items, [&](const syntax::Item *item) {
      return offset < item->range.end;
    });
    if (found == items.end() || offset < (*found)->range.begin)
      break;
    range = {(*found)->range.begin, andRest ? range.end : (*found)->range.end};
    items = andRest ? syntax::Items() : getInnerItems(**found);
  }
  blank(text, range.begin, range.end);
  return text;
}
