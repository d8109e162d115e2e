//===- Inlining.h - Putting a function's body in place of a call ----------===//

#ifndef SLUICE_TRANSFORMS_SUPPORT_INLINING_H
#define SLUICE_TRANSFORMS_SUPPORT_INLINING_H

#include "Support/Symbols.h"

namespace sluice::ml {

/// Roughly the number of instructions that `body` becomes.
unsigned getSize(mlir::Region &body);

/// Replaces the call by the blocks of `body`, a copy of the callee's.
void inlineBody(const fo::CallSite &site, mlir::Region &body,
                const Symbols &symbols);

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_SUPPORT_INLINING_H
