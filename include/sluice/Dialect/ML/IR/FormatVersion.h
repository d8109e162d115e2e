//===- FormatVersion.h - The version of saved IR --------------------------===//
//
// Saved IR states its format: text in the module's `ml.version`, and bytecode
// also as the dialect's version. IR that states none has version 1. A release
// opens every version up to its own. It refuses a newer one before parsing the
// ops, which it might not know.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_FORMATVERSION_H
#define SLUICE_DIALECT_ML_IR_FORMATVERSION_H

#include "llvm/Support/MemoryBuffer.h"
#include "mlir/Bytecode/BytecodeImplementation.h"
#include "mlir/IR/BuiltinOps.h"

namespace sluice::ml {

/// Raise it when saved IR changes in a way that an older release would misread,
/// and add samples to test/Driver/Saved.
inline constexpr uint64_t formatVersion = 1;
inline constexpr llvm::StringRef formatVersionAttrName = "ml.version";

/// Marks a module that is about to be saved.
void setFormatVersion(mlir::ModuleOp module);

/// Refuses text that states a version which this release cannot open. Call it
/// before parsing. Bytecode passes, for its reader does the same.
mlir::LogicalResult checkFormatVersion(llvm::MemoryBufferRef saved,
                                       mlir::MLIRContext &context);

/// Writes and checks the version in bytecode.
struct BytecodeVersion : mlir::BytecodeDialectInterface {
  explicit BytecodeVersion(mlir::Dialect *dialect)
      : BytecodeDialectInterface(dialect) {}

  void writeVersion(mlir::DialectBytecodeWriter &writer) const override;
  std::unique_ptr<mlir::DialectVersion>
  readVersion(mlir::DialectBytecodeReader &reader) const override;
};

} // namespace sluice::ml

#endif // SLUICE_DIALECT_ML_IR_FORMATVERSION_H
