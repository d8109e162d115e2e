//===- KnownPath.h - Run a call as far as its arguments decide it ---------===//

#ifndef SLUICE_TRANSFORMS_KNOWNPATH_H
#define SLUICE_TRANSFORMS_KNOWNPATH_H

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"

namespace sluice::ml {

/// Succeeds if the blocks that `site` passes decide every branch that `callee`
/// takes, in its loops and its calls to itself too. `body` then gets one block
/// that does what is left, and may stand for a copy of the callee at this site
/// only. This is what unrolls a walk over a format's pieces or a short list.
bool followKnownPath(const fo::CallSite &site, fo::FuncOp callee,
                     mlir::Region &body);

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_KNOWNPATH_H
