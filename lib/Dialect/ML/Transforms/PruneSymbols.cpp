//===- PruneSymbols.cpp - Erase what the program never reaches ------------===//
//
// A global that nothing reads is not stored, which may leave more unreached: so
// the code that computes a stored value is only looked at once it is needed.
//
//===----------------------------------------------------------------------===//

#include "Support/Symbols.h"
#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_PRUNESYMBOLS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

namespace {
/// The ops and symbols that the program's effects depend on.
class Reachability {
public:
  explicit Reachability(const Symbols &symbols) : symbols(symbols) {
    mark(symbols.lookup(fo::FuncOp::entryName));
    while (!pendingOps.empty() || !pendingConstants.empty())
      if (pendingOps.empty())
        visit(pendingConstants.pop_back_val());
      else
        visit(pendingOps.pop_back_val());
  }

  bool contains(Operation *op) const { return ops.contains(op); }

private:
  void mark(Operation *op) {
    if (op && ops.insert(op).second)
      pendingOps.push_back(op);
  }
  void mark(FlatSymbolRefAttr name) {
    if (name)
      mark(symbols.lookup(name.getAttr()));
  }

  void visit(Attribute constant) {
    if (!constants.insert(constant).second)
      return;
    if (auto block = dyn_cast<ArrayAttr>(constant)) {
      llvm::append_range(pendingConstants, fo::getBlockFields(block));
    } else if (auto closure = fo::KnownClosure::get(constant)) {
      mark(closure->callee);
      llvm::append_range(pendingConstants, closure->constantCaptures);
    }
  }

  void visitFunction(fo::FuncOp function) {
    for (Operation &op : function.getOps()) {
      auto store = dyn_cast<fo::GlobalStoreOp>(op);
      Operation *global =
          store ? symbols.lookup(store.getGlobalAttr().getAttr()) : nullptr;
      if (store && !contains(global))
        waitingStores[global].push_back(store);
      else if (!wouldOpBeTriviallyDead(&op))
        mark(&op);
    }
  }

  void visit(Operation *op) {
    for (Value operand : op->getOperands())
      mark(operand.getDefiningOp());
    if (auto function = dyn_cast<fo::FuncOp>(op))
      visitFunction(function);
    else if (isa<fo::GlobalOp>(op))
      for (Operation *store : waitingStores.lookup(op))
        mark(store);
    else if (auto site = fo::CallSite::get(op))
      mark(site->callee);
    else if (auto closure = dyn_cast<fo::ClosureOp>(op))
      mark(closure.getCalleeAttr());
    else if (auto load = dyn_cast<fo::GlobalLoadOp>(op))
      mark(load.getGlobalAttr());
    else if (auto constant = dyn_cast<fo::ConstantOp>(op))
      pendingConstants.push_back(constant.getValue());
  }

  const Symbols &symbols;
  DenseSet<Operation *> ops;
  DenseSet<Attribute> constants;
  SmallVector<Operation *> pendingOps;
  SmallVector<Attribute> pendingConstants;
  DenseMap<Operation *, SmallVector<Operation *>> waitingStores;
};

struct PruneSymbolsPass : impl::PruneSymbolsBase<PruneSymbolsPass> {
  void runOnOperation() override {
    Symbols symbols(getOperation());
    if (!symbols.lookup(fo::FuncOp::entryName))
      return;
    Reachability reached(symbols);
    auto eraseUnreached = [&](Block &block) {
      for (Operation &op : llvm::make_early_inc_range(block))
        if (!reached.contains(&op)) {
          op.dropAllUses();
          op.erase();
        }
    };
    eraseUnreached(*getOperation().getBody());
    for (fo::FuncOp function : getOperation().getOps<fo::FuncOp>())
      llvm::for_each(function.getBody(), eraseUnreached);
  }
};
} // namespace

} // namespace sluice::ml
