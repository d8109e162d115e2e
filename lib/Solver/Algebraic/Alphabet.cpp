//===- Alphabet.cpp - Head constructors: order, joins and meets -----------===//

#include "sluice/Solver/Algebraic/Alphabet.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace sluice::solver;
using namespace sluice::solver::algebraic;

std::optional<unsigned> Symbol::find(Letter letter) const {
  const Letter *found = lower_bound(letters, letter);
  if (found == letters.end() || *found != letter)
    return std::nullopt;
  return found - letters.begin();
}

const Symbol *Alphabet::constructor(const void *meaning,
                                    ArrayRef<Variance> parameters) {
  Symbol &symbol = symbols.emplace_back();
  symbol.kind = Symbol::Constructor;
  symbol.family = nextFamily++;
  symbol.meaning = meaning;
  for (auto [index, variance] : enumerate(parameters)) {
    if (variance == Variance::Covariant || variance == Variance::Invariant)
      symbol.letters.push_back(readLetter(index));
    if (variance == Variance::Contravariant || variance == Variance::Invariant)
      symbol.letters.push_back(writeLetter(index));
  }
  return &symbol;
}

const Symbol *Alphabet::constant(const void *meaning) {
  constructor(meaning, {});
  symbols.back().kind = Symbol::Constant;
  return &symbols.back();
}

const Symbol *Alphabet::intern(Table &table, Symbol::Kind kind, bool open,
                               ArrayRef<Letter> letters) {
  assert(is_sorted(letters));
  if (const Symbol *known = table.lookup(letters))
    return known;
  Symbol &symbol = symbols.emplace_back();
  symbol.kind = kind;
  symbol.open = open;
  symbol.family = kind;
  symbol.letters.assign(letters.begin(), letters.end());
  return table[symbol.letters] = &symbol;
}

const Symbol *Alphabet::record(ArrayRef<Letter> letters) {
  return intern(records, Symbol::Record, false, letters);
}

const Symbol *Alphabet::variant(ArrayRef<Letter> letters, bool open) {
  return intern(open ? openVariants : closedVariants, Symbol::Variant, open,
                letters);
}

Letter Alphabet::addTag(Tag tag) {
  tags.push_back(std::move(tag));
  return readLetter(tags.size() - 1);
}

Letter Alphabet::tag(Label label, bool hasPayload, int64_t hash) {
  auto [entry, added] =
      plainTags.try_emplace(uint64_t{label} * 2 + (hasPayload ? 1 : 0));
  if (!added)
    return entry->second;
  Letter letter = entry->second = addTag({Tag::Plain, label, hasPayload, {}});
  SmallVector<Letter, 2> &alike = tagsByHash[hash];
  for (Letter other : alike)
    if (tagOf(other).label != label) {
      tags[fieldOf(other)].others.push_back(letter);
      tags.back().others.push_back(other);
    }
  alike.push_back(letter);
  return letter;
}

Letter Alphabet::optionalTag(Letter plain) {
  const Tag &tag = tagOf(plain);
  return addTag({Tag::Optional, tag.label, tag.hasPayload, {plain}});
}

Letter Alphabet::restOfRow(ArrayRef<Letter> listed) {
  return addTag({Tag::Rest, 0, false, SmallVector<Letter, 0>(listed)});
}

std::optional<unsigned> Alphabet::locate(const Symbol &symbol, Letter letter,
                                         Polarity polarity) const {
  std::optional<unsigned> found = symbol.find(letter);
  if (found || symbol.kind != Symbol::Variant ||
      polarity == Polarity::Positive || tagOf(letter).form != Tag::Optional)
    return found;
  return symbol.find(tagOf(letter).others.front());
}

std::optional<Mismatch> Alphabet::refusal(const Symbol &variant,
                                          Letter letter) const {
  const Tag &tag = tagOf(letter);
  if (!variant.open && !locate(variant, letter, Polarity::Negative))
    return Mismatch{Mismatch::ExtraTag, letter};
  if (tag.form == Tag::Rest) {
    // It may hide any other tag that a case lists, with any payload.
    if (variant.find(letter) || all_of(variant.letters, [&](Letter listed) {
          return is_contained(tag.others, listed);
        }))
      return std::nullopt;
    return Mismatch{Mismatch::ExtraTag, letter};
  }
  const Tag &plain = tag.form == Tag::Plain ? tag : tagOf(tag.others.front());
  for (Letter rival : plain.others)
    if (variant.find(rival))
      return Mismatch{Mismatch::SameHash, letter, rival};
  return std::nullopt;
}

std::optional<Mismatch>
Alphabet::compare(const Symbol &lower, const Symbol &upper,
                  function_ref<void(unsigned, unsigned)> pair) const {
  if (lower.family != upper.family || (lower.open && !upper.open))
    return Mismatch{Mismatch::Families};
  if (lower.kind >= Symbol::Constructor) {
    for (unsigned i = 0, size = lower.letters.size(); i != size; ++i)
      pair(i, i);
    return std::nullopt;
  }
  if (lower.kind == Symbol::Record || lower.open)
    for (Letter letter : upper.letters)
      if (!lower.find(letter))
        return Mismatch{Mismatch::MissingField, letter};
  if (lower.kind == Symbol::Variant)
    for (Letter letter : lower.letters)
      if (std::optional<Mismatch> mismatch = refusal(upper, letter))
        return mismatch;
  for (auto [i, letter] : enumerate(lower.letters))
    if (std::optional<unsigned> j = locate(upper, letter, Polarity::Negative))
      pair(i, *j);
  return std::nullopt;
}

const Symbol *Alphabet::combine(ArrayRef<const Symbol *> group,
                                Polarity polarity) {
  if (all_equal(group))
    return group.front();
  SmallVector<const Symbol *> distinct(group);
  sort(distinct);
  distinct.erase(unique(distinct), distinct.end());
  SmallVector<Letter> letters;
  for (const Symbol *symbol : distinct)
    append_range(letters, symbol->letters);
  sort(letters);
  letters.erase(unique(letters), letters.end());

  bool joins = polarity == Polarity::Positive;
  auto keepIfAll = [&](auto allows) {
    erase_if(letters, [&](Letter letter) {
      return !all_of(distinct,
                     [&](const Symbol *each) { return allows(*each, letter); });
    });
  };
  if (group.front()->kind == Symbol::Record) {
    if (joins)
      keepIfAll([](const Symbol &each, Letter letter) {
        return each.find(letter).has_value();
      });
    return record(letters);
  }
  bool open = all_of(distinct, [](const Symbol *each) { return each->open; });
  if (!joins && !open)
    keepIfAll([&](const Symbol &each, Letter letter) {
      return !refusal(each, letter);
    });
  return variant(letters, open);
}
