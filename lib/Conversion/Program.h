//===- Program.h - What the conversions of all functions share ------------===//

#ifndef SLUICE_CONVERSION_PROGRAM_H
#define SLUICE_CONVERSION_PROGRAM_H

#include "Convention.h"
#include "StaticData.h"

namespace sluice::conversion {

class Program {
public:
  /// Analyses the prepared module of `symbols`; code is added to `output`.
  Program(mlir::SymbolTable &symbols, mlir::ModuleOp output);

  /// A null function stands for any closure that takes `arity` arguments.
  Convention getConvention(fo::FuncOp function, unsigned arity = 0);

  /// Adds an empty LLVM function for `function`, which has a body.
  mlir::LLVM::LLVMFuncOp addFunction(fo::FuncOp function);
  /// Declares the C function that `function` stands for.
  mlir::LLVM::LLVMFuncOp declarePrimitive(fo::FuncOp function);

  /// The code to run in order to apply `closure` to `count` arguments.
  mlir::Value getCode(mlir::Value closure, unsigned count, bool exact);
  mlir::LLVM::CallOp callCode(mlir::Value code, const Convention &convention,
                              const Convention::Message &arguments);
  mlir::LLVM::CallOp callFunction(fo::FuncOp callee,
                                  const Convention &convention,
                                  const Convention::Message &arguments);

  /// Defines what the runtime expects of a program, and the static data.
  void finish(bool gcStress);

  CodeBuilder b;
  const ClosureTable closures;
  const EffectAnalysis effects;
  const fo::CallCycles tailCycles;
  StaticData data;
  /// `sluice_gc_refill`, behind a function that keeps the general registers.
  mlir::LLVM::LLVMFuncOp refill;

private:
  void defineRefill();
  void defineCEntry(llvm::StringRef name, fo::FuncOp callee);

  mlir::SymbolTable &symbols;
  unsigned bufferWords = 0;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_PROGRAM_H
