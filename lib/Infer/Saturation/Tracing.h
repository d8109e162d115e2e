//===- Tracing.h - A program's terms, as a trace names them ---------------===//

#ifndef SLUICE_INFER_SATURATION_TRACING_H
#define SLUICE_INFER_SATURATION_TRACING_H

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/SourceMgr.h"
#include "mlir/IR/Operation.h"

namespace sluice::infer {

/// The paper's typing rule for an expression. One that the paper does not have
/// is named for its op, as `TRecord` is.
std::string ruleFor(mlir::Operation *op);

/// Quotes the files that locations name.
class Excerpts {
public:
  /// The start of an op's text, if its file can be read, and its position.
  std::string of(mlir::Operation *op);

private:
  llvm::StringRef textAt(mlir::FileLineColRange place);

  llvm::SourceMgr sources;
  /// Zero for a file that cannot be read.
  llvm::StringMap<unsigned> buffers;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_SATURATION_TRACING_H
