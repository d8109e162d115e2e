//===- RecursiveValues.cpp - Which right-hand sides let rec allows --------===//
//
// The check of Reynaud, Scherer and Yallop, "A practical mode system for
// recursive definitions" (POPL 2021), on terms. Each use of a variable gets a
// mode, which says how much of it the definition needs. Blocks are read
// backwards, so the mode of a value is known when its op is reached.
//
//===----------------------------------------------------------------------===//

#include "Representations.h"
#include "Terms.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

namespace {

/// From the least demanding to the most.
enum class Mode : uint8_t {
  Ignore,
  /// Under a function or `lazy`.
  Delay,
  /// Stored in a block, or dropped.
  Guard,
  Return,
  Dereference
};

/// The mode of a use at `inner` within a term that is itself used at `outer`.
Mode compose(Mode outer, Mode inner) {
  if (outer == Mode::Ignore || inner == Mode::Ignore)
    return Mode::Ignore;
  if (outer == Mode::Return)
    return inner;
  if (outer == Mode::Guard)
    return inner == Mode::Return ? Mode::Guard : inner;
  return outer;
}

/// The op that computes a value, under whatever only concerns its type.
Operation *getComputation(Value value) {
  Operation *op = value.getDefiningOp();
  if (isa_and_present<ml::AnnotOp, ml::CoerceOp, ml::MarkOp>(op))
    return getComputation(op->getOperand(0));
  if (isa_and_present<ml::NewtypeOp>(op))
    return getComputation(ml::getYielded(op->getRegion(0)));
  return op;
}

class ModeAnalysis {
public:
  explicit ModeAnalysis(const Importer &in) : in(in) {}

  Mode getMode(Value value) const { return modes.lookup(value); }

  /// Analyses the one tree of ops that computes `root`.
  void analyseDefinition(Value root) {
    demand(root, Mode::Return);
    for (Operation *op = root.getDefiningOp();
         op && getMode(op->getResult(0)) != Mode::Ignore;
         op = op->getPrevNode())
      visit(op, getMode(op->getResult(0)));
  }

  /// Whether the size of a value is known before it is computed.
  bool hasStaticSize(Value value) const {
    Operation *op = getComputation(value);
    if (!op)
      return false;
    if (isa<ml::UseOp>(op) || isUnboxedWrapper(op))
      return hasStaticSize(op->getOperand(0));
    if (auto let = dyn_cast<ml::LetOp>(op))
      return isInside(op) && let.getPattern().empty() &&
             hasStaticSize(ml::getYielded(let.getValue()));
    if (auto let = dyn_cast<ml::LetRecOp>(op))
      return isInside(op) &&
             hasStaticSize(let.getDefinitions().front().back().getOperand(
                 cast<OpResult>(value).getResultNumber()));
    if (isa<ml::DoOp>(op))
      return hasStaticSize(ml::getYielded(op->getRegion(0)));
    return isa<ml::ConstOp, ml::FunOp, ml::LazyOp, ml::TupleOp, ml::ListOp,
               ml::ArrayOp, ml::ConstructOp, ml::TagOp, ml::RecordOp,
               ml::SetFieldOp, ml::WhileOp, ml::ForOp>(op) ||
           in.referenceAllocations.contains(op);
  }

private:
  /// In OCaml, such a constructor or record is its one part.
  bool isUnboxedWrapper(Operation *op) const {
    ArrayAttr candidates =
        TypeSwitch<Operation *, ArrayAttr>(op)
            .Case<ml::ConstructOp, ml::RecordOp>(
                [](auto each) { return each.getCandidates(); })
            .Default(ArrayAttr());
    if (!candidates || candidates.size() != 1 || op->getNumOperands() != 1)
      return false;
    TypeDeclaration *type =
        in.findType(cast<FlatSymbolRefAttr>(candidates[0]).getValue());
    return type && isUnboxed(*type->source);
  }

  bool isInside(Operation *op) const { return visited.contains(op); }

  void demand(Value value, Mode mode) {
    Mode &known = modes[value];
    known = std::max(known, mode);
  }

  void demandAll(ValueRange values, Mode mode) {
    for (Value value : values)
      demand(value, mode);
  }

  /// `yielded` is the mode of what the region yields, and `mode` that of the
  /// term that it is part of.
  void visit(Region &region, Mode yielded, Mode mode) {
    if (region.empty())
      return;
    Block &block = region.front();
    if (auto yield = dyn_cast<ml::YieldOp>(block.back()))
      demandAll(yield.getValues(), yielded);
    visitOps(block, mode);
  }

  void visitOps(Block &block, Mode mode) {
    for (Operation &op : llvm::reverse(block.without_terminator())) {
      bool isOperand = ml::isExpression(&op) && !op.use_empty();
      if (isOperand)
        visit(&op, getMode(op.getResult(0)));
      else
        visit(&op, ml::isExpression(&op) ? compose(mode, Mode::Guard) : mode);
    }
  }

  void visitRegions(Operation *op, Mode mode) {
    for (Region &region : op->getRegions())
      visit(region, mode, mode);
  }

  /// A value that is bound is evaluated, and needed as much as its variable is.
  Mode getBoundMode(Value variable, Mode mode) const {
    return std::max(getMode(variable), compose(mode, Mode::Guard));
  }

  void visitLet(ml::LetOp let, Mode mode) {
    Value variable = let.getPattern().empty() ? let.getResult(0)
                                              : let.getPattern().getArgument(0);
    if (!let.getPattern().empty()) {
      Block &pattern = let.getPattern().front();
      for (auto [yielded, result] :
           llvm::zip(pattern.back().getOperands(), let.getResults()))
        demand(yielded, getMode(result));
      visitOps(pattern, mode);
    }
    Mode bound = getBoundMode(variable, mode);
    visit(let.getValue(), bound, bound);
  }

  /// The definitions need each other, so their modes are a fixed point.
  void visitLetRec(ml::LetRecOp let, Mode mode) {
    Block &block = let.getDefinitions().front();
    for (bool changed = true; std::exchange(changed, false);) {
      for (auto [yielded, result, self] :
           llvm::zip(block.back().getOperands(), let.getResults(),
                     block.getArguments())) {
        Mode needed = std::max(getBoundMode(result, mode), getMode(self));
        changed |= needed > getMode(yielded);
        demand(yielded, needed);
      }
      if (changed)
        visitOps(block, mode);
    }
  }

  /// `lazy` of something that needs no computing is that thing itself.
  static Mode getLazyMode(ml::LazyOp op) {
    Operation *body = getComputation(ml::getYielded(op.getBody()));
    return isa_and_present<ml::UseOp>(body) ? Mode::Return : Mode::Delay;
  }

  void visit(Operation *op, Mode mode) {
    visited.insert(op);
    if (isUnboxedWrapper(op))
      return demand(op->getOperand(0), mode);
    Mode guard = compose(mode, Mode::Guard),
         dereference = compose(mode, Mode::Dereference);
    TypeSwitch<Operation *>(op)
        .Case<ml::UseOp, ml::AnnotOp, ml::CoerceOp, ml::MarkOp>(
            [&](auto) { demand(op->getOperand(0), mode); })
        .Case<ml::TupleOp, ml::ListOp, ml::ArrayOp, ml::ConstructOp, ml::TagOp>(
            [&](auto) { demandAll(op->getOperands(), guard); })
        .Case([&](ml::RecordOp record) {
          demandAll(record.getParts(), guard);
          if (Value base = record.getBase())
            demand(base, dereference);
        })
        .Case([&](ml::ApplyOp) {
          demandAll(op->getOperands(),
                    in.referenceAllocations.contains(op) ? guard : dereference);
        })
        .Case([&](ml::FunOp) { visitRegions(op, compose(mode, Mode::Delay)); })
        .Case([&](ml::LazyOp lazy) {
          visitRegions(op, compose(mode, getLazyMode(lazy)));
        })
        .Case([&](ml::LetOp let) { visitLet(let, mode); })
        .Case([&](ml::LetRecOp let) { visitLetRec(let, mode); })
        .Case([&](ml::MatchOp match) {
          visitRegions(op, mode);
          for (Region &each : match.getCases())
            demand(match.getSubject(), getBoundMode(each.getArgument(0), mode));
        })
        .Case([&](ml::TryOp attempt) {
          visitRegions(op, mode);
          if (Region &returned = attempt.getReturned(); !returned.empty()) {
            Mode bound = getBoundMode(returned.getArgument(0), mode);
            visit(attempt.getBody(), bound, bound);
          }
        })
        .Case([&](ml::WhenOp) { visitRegions(op, dereference); })
        .Case([&](ml::WhileOp loop) {
          visit(loop.getCondition(), dereference, dereference);
          visit(loop.getBody(), guard, guard);
        })
        .Case([&](ml::ForOp) {
          demandAll(op->getOperands(), dereference);
          visitRegions(op, guard);
        })
        .Case([&](ml::PatAliasOp) {
          demand(op->getOperand(0), getMode(op->getResult(0)));
        })
        .Case<ml::PatAnnotOp, ml::CheckOp>([](auto) {})
        .Default([&](Operation *) {
          demandAll(op->getOperands(), dereference);
          visitRegions(op, mode);
        });
  }

  const Importer &in;
  DenseMap<Value, Mode> modes;
  DenseSet<Operation *> visited;
};

} // namespace

void import::checkRecursiveValues(Importer &in, ml::LetRecOp op,
                                  ArrayRef<syntax::Binding> bindings) {
  Block &block = op.getDefinitions().front();
  for (auto [binding, value] :
       llvm::zip(bindings, block.back().getOperands())) {
    if (getArity(*binding.value) > 0)
      continue;
    ModeAnalysis analysis(in);
    analysis.analyseDefinition(value);
    // What is allocated in advance can be pointed to before it is filled in.
    Mode allowed = analysis.hasStaticSize(value) ? Mode::Guard : Mode::Ignore;
    for (auto [self, name] : llvm::zip(block.getArguments(), op.getNames()))
      if (analysis.getMode(self) > allowed)
        in.error(binding.value->range, "this expression is not allowed on the "
                                       "right of `let rec`: it may need `" +
                                           cast<StringAttr>(name).getValue() +
                                           "` before that is defined");
  }
}
