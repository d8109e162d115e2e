//===- Policy.h - A program's levels and channels -------------------------===//

#ifndef SLUICE_FLOW_POLICY_H
#define SLUICE_FLOW_POLICY_H

#include "sluice/Solver/Terms.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include "mlir/IR/BuiltinOps.h"

#include <optional>
#include <string>
#include <vector>

namespace sluice::flow {

/// The lattice that a program's partial order generates. A level is the set of
/// named levels below it, so `a + b` is above nothing that neither is above.
class Policy final : public solver::Lattice {
public:
  /// Reads the module's `ml.flow_order` and `ml.flow_channel` ops, and reports
  /// what is wrong with them.
  mlir::LogicalResult read(mlir::ModuleOp module);

  /// The join of some named levels. Reports an unknown name at `loc`.
  std::optional<solver::Level> resolve(mlir::ArrayAttr names,
                                       mlir::Location loc);

  static bool isChannel(llvm::StringRef name);
  solver::Level channelLevel(llvm::StringRef channel) const;
  /// The solver finds a path only to a bound that it exceeds. So to trace the
  /// flows that are allowed, writes and releases are bounded by `public`.
  bool tracesAllowedFlows = false;
  solver::Level writeBound(llvm::StringRef channel) const {
    return tracesAllowedFlows ? 0 : channelLevel(channel);
  }
  /// Where a channel's level is set, if it is.
  std::optional<mlir::Location> channelLoc(llvm::StringRef channel) const;

  /// As a policy would write it: `public`, `admin`, `a + b`.
  std::string describe(solver::Level level) const;

  solver::Level top() override { return secret; }
  solver::Level join(solver::Level a, solver::Level b) override;
  solver::Level meet(solver::Level a, solver::Level b) override;

private:
  mlir::LogicalResult readOrder(mlir::ModuleOp module);
  mlir::LogicalResult readChannels(mlir::ModuleOp module);
  unsigned declare(llvm::StringRef name);
  solver::Level intern(const llvm::BitVector &set);

  struct Channel {
    solver::Level level;
    mlir::LocationAttr loc;
  };

  /// The named levels but `public`, and for each the set of those at or below
  /// it.
  std::vector<llvm::StringRef> names;
  std::vector<llvm::BitVector> below;
  llvm::StringMap<unsigned> indices;

  std::vector<llvm::BitVector> sets;
  llvm::DenseMap<llvm::BitVector, solver::Level> levels;
  llvm::StringMap<Channel> channels;
  solver::Level secret = 0;
};

} // namespace sluice::flow

#endif // SLUICE_FLOW_POLICY_H
