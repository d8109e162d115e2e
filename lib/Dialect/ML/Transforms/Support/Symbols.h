//===- Symbols.h - The functions and globals of a module ------------------===//

#ifndef SLUICE_TRANSFORMS_SUPPORT_SYMBOLS_H
#define SLUICE_TRANSFORMS_SUPPORT_SYMBOLS_H

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"

#include "llvm/ADT/StringMap.h"
#include "mlir/IR/SymbolTable.h"

namespace sluice::ml {

/// A symbol table that names what is added `hint.N`, which no C function and
/// no type can be called.
class Symbols : public mlir::SymbolTable {
public:
  explicit Symbols(mlir::ModuleOp module) : SymbolTable(module) {}

  /// Adds a private function that has no blocks yet.
  fo::FuncOp addFunction(llvm::StringRef hint, mlir::FunctionType type,
                         mlir::Location location);
  fo::GlobalOp addGlobal(llvm::StringRef hint, mlir::Type type,
                         mlir::Location location);

  /// Null if `callee` is.
  fo::FuncOp getFunction(mlir::FlatSymbolRefAttr callee) const {
    return callee ? lookup<fo::FuncOp>(callee.getAttr()) : nullptr;
  }

private:
  mlir::StringAttr getFreshName(llvm::StringRef hint);

  llvm::StringMap<unsigned> counts;
};

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_SUPPORT_SYMBOLS_H
