//===- Alphabet.h - Head constructors and their order ---------------------===//
//
// This folder is MLsub: Dolan and Mycroft, "Polymorphism, Subtyping, and Type
// Inference in MLsub", POPL 2017. Sections and figures are that paper's.
//
// A state of an automaton is labelled with *symbols*, the paper's head
// constructors, and its transitions with *letters*, one for each field of a
// symbol (5.1). Symbols of different families are unrelated: the lattice is
// free, so their join is not top and their meet is not bottom (1.2).
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_ALGEBRAIC_ALPHABET_H
#define SLUICE_SOLVER_ALGEBRAIC_ALPHABET_H

#include "sluice/Solver/Terms.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <deque>
#include <optional>

namespace sluice::solver::algebraic {

enum class Polarity : uint8_t { Negative, Positive };

/// Parameter or field number `n` is read by the letter `2n` and written by
/// `2n + 1`. Like the paper's `d`, a letter that writes changes the polarity.
using Letter = uint32_t;
inline Letter readLetter(uint32_t field) { return 2 * field; }
inline Letter writeLetter(uint32_t field) { return 2 * field + 1; }
inline uint32_t fieldOf(Letter letter) { return letter / 2; }
inline bool flips(Letter letter) { return letter % 2 != 0; }
inline Polarity opposite(Polarity polarity) {
  return polarity == Polarity::Positive ? Polarity::Negative
                                        : Polarity::Positive;
}
inline Polarity across(Letter letter, Polarity polarity) {
  return flips(letter) ? opposite(polarity) : polarity;
}

/// A head constructor. Equal symbols are the same object.
struct Symbol {
  enum Kind : uint8_t {
    /// One with more fields is smaller.
    Record,
    /// One with more tags is greater.
    Variant,
    /// An arrow, or any other constructor of the client's.
    Constructor,
    /// A frozen type variable.
    Constant,
  } kind = Record;
  /// A variant with a default, which accepts the tags that it does not list.
  bool open = false;
  /// Only symbols of one family can be compared, joined or met.
  uint32_t family = 0;
  /// Sorted.
  llvm::SmallVector<Letter, 2> letters;
  /// What a constructor or a constant stands for, to the client.
  const void *meaning = nullptr;

  /// Whether it is a whole type, as `bool` is.
  bool isAtom() const { return kind >= Constructor && letters.empty(); }
  std::optional<unsigned> find(Letter letter) const;
};

/// What a variant's letter stands for.
struct Tag {
  enum Form : uint8_t {
    Plain,
    /// In a frozen row: the tag `others[0]`, if the row turns out to have it.
    Optional,
    /// In a frozen row: any tags but `others`.
    Rest,
  } form = Plain;
  Label label = 0;
  bool hasPayload = false;
  /// For a plain tag, those that the running program cannot tell from it.
  llvm::SmallVector<Letter, 0> others;
};

/// Why one symbol is not below another.
struct Mismatch {
  enum Reason : uint8_t { Families, MissingField, ExtraTag, SameHash } reason;
  /// The field that is demanded, or the tag that is offered.
  Letter letter = 0;
  /// The listed tag that has the hash of `letter`.
  Letter rival = 0;
};

class Alphabet {
public:
  /// Each call makes a new family. An invariant parameter has both letters: it
  /// is a pair of a write type and a read type (1.1).
  const Symbol *constructor(const void *meaning,
                            llvm::ArrayRef<Variance> parameters);
  const Symbol *constant(const void *meaning);
  const Symbol *record(llvm::ArrayRef<Letter> letters);
  const Symbol *variant(llvm::ArrayRef<Letter> letters, bool open);

  Letter tag(Label label, bool hasPayload, int64_t hash);
  /// Each call makes a new letter.
  Letter optionalTag(Letter plain);
  Letter restOfRow(llvm::ArrayRef<Letter> listed);
  const Tag &tagOf(Letter letter) const { return tags[fieldOf(letter)]; }

  /// The order on head constructors. If `lower` is below `upper`, calls `pair`
  /// with the positions of the letters that correspond.
  std::optional<Mismatch>
  compare(const Symbol &lower, const Symbol &upper,
          llvm::function_ref<void(unsigned, unsigned)> pair) const;
  /// The join, if `polarity` is positive, or else the meet, of symbols of one
  /// family (figure 3).
  const Symbol *combine(llvm::ArrayRef<const Symbol *> symbols,
                        Polarity polarity);
  /// Where `symbol` has the field that `letter` is, in a combination.
  std::optional<unsigned> locate(const Symbol &symbol, Letter letter,
                                 Polarity polarity) const;

private:
  using Table = llvm::DenseMap<llvm::ArrayRef<Letter>, const Symbol *>;
  const Symbol *intern(Table &table, Symbol::Kind kind, bool open,
                       llvm::ArrayRef<Letter> letters);
  std::optional<Mismatch> refusal(const Symbol &variant, Letter letter) const;
  Letter addTag(Tag tag);

  std::deque<Symbol> symbols;
  Table records, closedVariants, openVariants;
  uint32_t nextFamily = Symbol::Constructor;
  std::vector<Tag> tags;
  llvm::DenseMap<uint64_t, Letter> plainTags;
  llvm::DenseMap<int64_t, llvm::SmallVector<Letter, 2>> tagsByHash;
};

} // namespace sluice::solver::algebraic

#endif // SLUICE_SOLVER_ALGEBRAIC_ALPHABET_H
