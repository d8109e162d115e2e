//===- Errors.cpp - A clash, and the constraints that led to it -----------===//

#include "Errors.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

namespace {

class ClashPrinter {
public:
  ClashPrinter(InFlightDiagnostic &diagnostic, sat::Typing &typing,
               const Sites &sites)
      : diagnostic(diagnostic), typing(typing), sites(sites) {}
  void print(const sat::Clash &clash);

private:
  std::string nameOf(Label label) const {
    return typing.phi.shapes.label(label).name.str();
  }
  std::string print(const sat::Shape &shape) const;
  std::string summarize(const sat::Clash &clash) const;
  void noteChain(const sat::Clash &clash, ArrayRef<sat::Site> chain);

  InFlightDiagnostic &diagnostic;
  sat::Typing &typing;
  const Sites &sites;
};

} // namespace

/// A flat type's arguments say nothing, so each is `_`.
std::string ClashPrinter::print(const sat::Shape &shape) const {
  SmallVector<std::string> parts;
  for (Label label : shape.labels)
    parts.push_back(shape.equates() ? nameOf(label) + " : _"
                    : typing.phi.shapes.label(label).hasPayload
                        ? "`" + nameOf(label) + " of _"
                        : "`" + nameOf(label));
  switch (shape.form) {
  case sat::Shape::Tag:
  case sat::Shape::Cases:
    if (shape.open)
      parts.push_back("_");
    return "[ " + llvm::join(parts, " | ") + " ]";
  case sat::Shape::Row:
    return (shape.open ? "[> " : "[< ") + llvm::join(parts, " | ") + " ]";
  case sat::Shape::Record:
    return "{" + llvm::join(parts, "; ") + "}";
  case sat::Shape::Field:
    return "{" + parts[0] + "; ..}";
  case sat::Shape::Paramed:
    break;
  }
  const auto *head = static_cast<const Head *>(shape.head);
  if (!head)
    return "'" + shape.name.str();
  parts.assign(shape.arity, "_");
  if (head->form == Head::Tuple)
    return llvm::join(parts, " * ");
  if (head->form == Head::Arrow) {
    StringRef label = head->label.getValue();
    return (label.ltrim('~') + (label.empty() ? "_ -> _" : ":_ -> _")).str();
  }
  std::string name = displayName(head->declaration->op.getSymName()).str();
  return parts.empty()       ? name
         : parts.size() == 1 ? "_ " + name
                             : "(" + llvm::join(parts, ", ") + ") " + name;
}

std::string ClashPrinter::summarize(const sat::Clash &clash) const {
  const sat::Shape &left = *clash.left, &right = *clash.right;
  if (left.form == sat::Shape::Tag && right.form == sat::Shape::Cases)
    if (std::optional<Label> other =
            typing.phi.shapes.findCollision(left.labels[0], right))
      return "the tags `" + nameOf(left.labels[0]) + " and `" + nameOf(*other) +
             " have the same hash value";
  return "a value of type " + print(left) + " is used as one of type " +
         print(right);
}

/// What a value is when it passes through a site.
static std::string describe(Operation *op, Sites::Role role) {
  if (ml::isPattern(op))
    return "this pattern";
  bool whole = role == Sites::Whole;
  return TypeSwitch<Operation *, std::string>(op)
      .Case([&](ml::ApplyOp) {
        return whole ? "this application" : "an argument of this application";
      })
      .Case([&](ml::FunOp) {
        return whole                      ? "this function"
               : role == Sites::Parameter ? "a parameter of this function"
                                          : "the result of this function";
      })
      .Case([&](ml::TupleOp) {
        return whole ? "this tuple" : "a component of this tuple";
      })
      .Case([&](ml::TagOp) {
        return whole ? "this tag" : "the payload of this tag";
      })
      .Case([](ml::UseOp) { return "this variable"; })
      .Case([](ml::GlobalOp global) {
        return "this use of " + displayName(global.getSymbol()).str();
      })
      .Case([](ml::ConstructOp) { return "this constructor"; })
      .Case([](ml::ListOp) { return "this list"; })
      .Case([](ml::ArrayOp) { return "this array"; })
      .Case([](ml::RecordOp) { return "this record"; })
      .Case<ml::FieldOp, ml::SetFieldOp>([](auto) { return "this field"; })
      .Case<ml::LetOp, ml::LetRecOp>([](auto) { return "this definition"; })
      .Case<ml::AnnotOp, ml::CoerceOp>([](auto) { return "this annotation"; })
      .Case([](ml::SealOp) { return "this signature"; })
      .Case([](ml::IfOp) { return "this conditional"; })
      .Case([](ml::MatchOp) { return "this match"; })
      .Default(std::string("this expression"));
}

void ClashPrinter::noteChain(const sat::Clash &clash,
                             ArrayRef<sat::Site> chain) {
  if (chain.empty())
    return;
  auto note = [&](sat::Site site) -> Diagnostic & {
    return diagnostic.attachNote(sites.op(site)->getLoc());
  };
  std::string left = print(*clash.left);
  note(chain.front()) << left << " comes from here";

  SmallVector<std::pair<sat::Site, std::string>> steps;
  Operation *last = sites.op(chain.front());
  for (sat::Site site : chain) {
    Operation *op = sites.op(site);
    std::string what = describe(op, Sites::role(site));
    if (op == sites.op(chain.back()) ||
        (op == last && (steps.empty() || steps.back().second == what)))
      continue;
    steps.push_back({site, what});
    last = op;
  }
  constexpr size_t shownAtEachEnd = 8;
  for (auto [index, step] : llvm::enumerate(steps))
    if (index < shownAtEachEnd || index + shownAtEachEnd + 1 > steps.size())
      note(step.first) << left << " <= " << step.second;
    else if (index == shownAtEachEnd)
      note(step.first) << left << " <= " << step.second << ", and "
                       << steps.size() - 2 * shownAtEachEnd - 1
                       << " more places";
  note(chain.back()) << left << " <= " << print(*clash.right)
                     << " is needed here, and does not hold";
}

/// A clash under an alternative makes a member active. If that one fails too,
/// the first is what went wrong, and the others say why the code is reached.
void ClashPrinter::print(const sat::Clash &clash) {
  SmallVector<std::pair<sat::Clash, std::vector<sat::Site>>> clashes;
  for (sat::Clash next = clash;;) {
    sat::Causes::Chain chain = typing.phi.causes.expand(next.cause);
    clashes.push_back({next, std::move(chain.sites)});
    if (chain.earlierClashes.empty())
      break;
    next = typing.saturator.earlierClashes[chain.earlierClashes.back()];
  }
  diagnostic << summarize(clashes.back().first);
  noteChain(clashes.back().first, clashes.back().second);
  constexpr size_t reasonLimit = 3;
  for (const auto &[reason, chain] :
       ArrayRef(clashes).drop_back().take_front(reasonLimit)) {
    if (chain.empty())
      continue;
    diagnostic.attachNote(sites.op(chain.back())->getLoc())
        << "that counts because " << print(*reason.left)
        << " reaches the default case of this match";
    diagnostic.attachNote(sites.op(chain.front())->getLoc())
        << print(*reason.left) << " comes from here";
  }
}

void infer::describeClash(InFlightDiagnostic &diagnostic, sat::Typing &typing,
                          const Sites &sites) {
  ClashPrinter(diagnostic, typing, sites).print(*typing.saturator.error);
}
