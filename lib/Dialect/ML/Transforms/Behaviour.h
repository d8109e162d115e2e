//===- Behaviour.h - What running some code may do ------------------------===//

#ifndef SLUICE_TRANSFORMS_BEHAVIOUR_H
#define SLUICE_TRANSFORMS_BEHAVIOUR_H

#include "Support/Symbols.h"

namespace sluice::ml {

/// Allocating does not count.
struct Behaviour {
  bool reads = false, writes = false, raises = false, mayNotEnd = false;

  static Behaviour anything() { return {true, true, true, true}; }
  Behaviour &operator|=(const Behaviour &other);

  /// Whether no program can tell in which order the two run.
  bool commutesWith(const Behaviour &other) const;
};

/// Looks through direct calls. Applying an unknown closure may do anything.
class BehaviourAnalysis {
public:
  explicit BehaviourAnalysis(const Symbols &symbols) : symbols(symbols) {}

  Behaviour ofOp(mlir::Operation *op);
  /// Of applying `closure` to so many arguments.
  Behaviour ofApplying(mlir::Value closure, unsigned count);

private:
  Behaviour ofFunction(fo::FuncOp function);

  const Symbols &symbols;
  llvm::DenseMap<mlir::Operation *, Behaviour> known;
  unsigned depth = 0;
};

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_BEHAVIOUR_H
