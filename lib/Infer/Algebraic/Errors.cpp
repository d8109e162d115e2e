//===- Errors.cpp - Where a value is made, and where it is misused --------===//

#include "System.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using mlsub::Automaton;
using mlsub::Mismatch;

std::string AlgebraicSystem::print(const mlsub::Head &head,
                                   mlsub::Polarity polarity) {
  const mlsub::PolarType *type = automaton.describe(head, polarity);
  return type ? writer.print(*type) : "(too large to print)";
}

void AlgebraicSystem::report(const mlsub::Failure &failure) {
  const Mismatch &mismatch = failure.mismatch;
  auto tagOf = [&](mlsub::Letter letter) {
    const mlsub::Tag &tag = automaton.alphabet.tagOf(letter);
    return ("`" + declarations.tagName(tag.label).getValue()).str();
  };
  std::string value = print(failure.value, mlsub::Polarity::Positive),
              use = print(failure.use, mlsub::Polarity::Negative);
  InFlightDiagnostic diagnostic = error(origin->getLoc());
  diagnostic << "a value of type " << value << " is used where " << use
             << " is expected";
  if (mismatch.reason == Mismatch::MissingField) {
    diagnostic
        << "; it has no field "
        << declarations.tagName(mlsub::fieldOf(mismatch.letter)).getValue();
  } else if (mismatch.reason == Mismatch::SameHash) {
    diagnostic << "; the variant tags " << tagOf(mismatch.letter) << " and "
               << tagOf(mismatch.rival) << " have the same hash";
  } else if (mismatch.reason == Mismatch::ExtraTag) {
    const mlsub::Tag &tag = automaton.alphabet.tagOf(mismatch.letter);
    if (tag.form == mlsub::Tag::Rest)
      diagnostic << "; it may have other tags";
    else
      diagnostic << "; the tag " << tagOf(mismatch.letter)
                 << (tag.hasPayload ? " with an argument" : "")
                 << " is not allowed";
    if (value == use)
      diagnostic << ", as the written type stands for every choice of its tags";
  }
  auto locate = [&](mlsub::Place place) {
    return (place ? places[place] : origin)->getLoc();
  };
  diagnostic.attachNote(locate(failure.made)) << "the value is made here";
  diagnostic.attachNote(locate(failure.used)) << "the value is used here";
}

void AlgebraicSystem::checkLimits() {
  if (automaton.exceeded == Automaton::Limit::None || failed)
    return;
  InFlightDiagnostic diagnostic = error(origin->getLoc());
  if (automaton.exceeded == Automaton::Limit::Scheme)
    diagnostic << "a type here is larger than the limit of "
               << Automaton::schemeLimit << " states";
  else if (automaton.exceeded == Automaton::Limit::States)
    diagnostic << "the types here are larger than the limit of "
               << Automaton::stateLimit << " states";
  else
    diagnostic << "typing this takes more than the limit of "
               << Automaton::workLimit << " steps";
}
