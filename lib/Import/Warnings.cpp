//===- Warnings.cpp - Which of OCaml's numbered warnings are on -----------===//

#include "Warnings.h"
#include "sluice/Dialect/ML/IR/DebugLocations.h"

#include "llvm/ADT/StringExtras.h"

#include <optional>

using namespace llvm;
using namespace sluice;
using namespace sluice::import;
using Bits = WarningSet::Bits;

static Bits makeRange(unsigned first, unsigned last) {
  Bits bits;
  for (unsigned number = first; number <= last && number < bits.size();
       ++number)
    bits.set(number);
  return bits;
}

/// The warnings that a letter stands for, among those that Sluice can give.
static Bits expandLetter(char letter) {
  switch (toLower(letter)) {
  case 'a':
    return Bits().set();
  case 'f':
    return makeRange(5, 5);
  case 'p':
    return makeRange(8, 8);
  case 's':
    return makeRange(10, 10);
  case 'u':
    return makeRange(11, 12);
  case 'y':
    return makeRange(26, 26);
  case 'z':
    return makeRange(27, 27);
  default:
    return {};
  }
}

/// Reads a letter, a number or a range of numbers.
static std::optional<Bits> consumeWarnings(StringRef &text) {
  if (!text.empty() && isAlpha(text.front())) {
    Bits bits = expandLetter(text.front());
    text = text.drop_front();
    return bits;
  }
  unsigned first = 0;
  if (text.consumeInteger(10, first))
    return std::nullopt;
  unsigned last = first;
  if (text.consume_front("..") &&
      (text.consumeInteger(10, last) || last < first))
    return std::nullopt;
  return makeRange(first, last);
}

static std::optional<unsigned> findByName(StringRef name) {
  static constexpr std::pair<StringLiteral, unsigned> names[] = {
      {"ignored-partial-application", 5}, {"partial-match", 8},
      {"non-unit-statement", 10},         {"redundant-case", 11},
      {"redundant-subpat", 12},           {"unused-var", 26},
      {"unused-var-strict", 27}};
  for (auto [known, number] : names)
    if (name == known)
      return number;
  return std::nullopt;
}

WarningSet::WarningSet() {
  apply("+a-4-7-9-27-29-30-32..42-44-45-48-50-60-66..70");
}

bool WarningSet::apply(StringRef specification, bool toErrors) {
  Bits &target = toErrors ? errors : enabled;
  while (!specification.empty()) {
    char action = specification.front();
    if (isAlpha(action))
      action = isUpper(action) ? '+' : '-';
    else if (StringRef("+-@").contains(action))
      specification = specification.drop_front();
    else
      return false;

    std::optional<Bits> bits;
    if (std::optional<unsigned> named = findByName(specification)) {
      bits = makeRange(*named, *named);
      specification = {};
    } else {
      bits = consumeWarnings(specification);
    }
    if (!bits)
      return false;
    if (action == '@') {
      enabled |= *bits;
      errors |= *bits;
    } else {
      target = action == '+' ? target | *bits : target & ~*bits;
    }
  }
  return true;
}

Severity WarningSet::getSeverity(unsigned number) const {
  if (number >= limit || !enabled[number])
    return Severity::Off;
  return errors[number] ? Severity::Error : Severity::Warning;
}

const WarningSet &WarningSettings::find(mlir::FileLineColRange place) const {
  auto file = extents.find(place.getFilename());
  if (file == extents.end())
    return initial;
  std::pair start(place.getStartLine(), place.getStartColumn());
  for (const auto &[extent, warnings] : reverse(file->second))
    if (std::pair(extent.getStartLine(), extent.getStartColumn()) <= start &&
        start < std::pair(extent.getEndLine(), extent.getEndColumn()))
      return warnings;
  return initial;
}

void WarningSettings::apply(mlir::FileLineColRange extent,
                            StringRef specification, bool toErrors) {
  WarningSet warnings = find(extent);
  warnings.apply(specification, toErrors);
  extents[extent.getFilename()].emplace_back(extent, warnings);
}

Severity WarningSettings::getSeverity(unsigned number,
                                      mlir::Location loc) const {
  auto place = loc->findInstanceOf<mlir::FileLineColRange>();
  if (place && ml::isInLibrary(place))
    return Severity::Off;
  // A rough place may lie in any extent.
  if (place && !place.getStartLine() && extents.contains(place.getFilename()))
    return Severity::Warning;
  return (place ? find(place) : initial).getSeverity(number);
}
