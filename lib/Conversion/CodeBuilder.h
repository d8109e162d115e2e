//===- CodeBuilder.h - Shorthand for building the LLVM dialect ------------===//

#ifndef SLUICE_CONVERSION_CODEBUILDER_H
#define SLUICE_CONVERSION_CODEBUILDER_H

#include "llvm/ADT/StringSet.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/BuiltinOps.h"

namespace sluice::conversion {

/// The parts of memory that accesses are known to keep to, as TBAA tags. A
/// collection reuses memory, but only within a call, which may write anything.
struct AliasClasses {
  using Tag = mlir::LLVM::TBAATagAttr;
  explicit AliasClasses(mlir::MLIRContext *context);

  Tag getField(unsigned index) const { return fields[index % fields.size()]; }
  Tag getFloatField(unsigned index) const {
    return floatFields[index % floatFields.size()];
  }

  /// Overlaps every part of the heap: for filling a new block.
  Tag heap;
  /// Overlaps the two that follow it.
  Tag element, intElement, pointerElement;
  Tag floatElement, header, bytes, boxed;
  Tag shadowStack, global;
  std::array<Tag, 8> fields, floatFields;
};

/// Values are `ptr`s, or `i64`s where they are known to be immediates. An `i63`
/// is an `i64` that holds twice the number: it wraps as OCaml's `int` does, and
/// tagging it is adding one.
class CodeBuilder : public mlir::ImplicitLocOpBuilder {
public:
  /// Declarations and data go to the end of `output`.
  explicit CodeBuilder(mlir::ModuleOp output);

  mlir::Type convertType(mlir::Type type) const;

  /// Starts the function or initialiser whose first block is `entry`.
  /// Constants are built there, once each.
  void startBody(mlir::Block *entry);
  /// Adds an empty block to the current body.
  mlir::Block *addBlock(mlir::TypeRange arguments = {});

  mlir::Value getConstant(mlir::TypedAttr value);
  mlir::Value getInteger(mlir::Type type, int64_t value);
  mlir::Value getWord(int64_t value) { return getInteger(word, value); }
  mlir::Value getPoison(mlir::Type type);
  mlir::Value getNull();
  /// The address of a symbol, plus some words.
  mlir::Value getAddress(mlir::StringAttr symbol, int64_t words = 0);
  /// The address of one of the runtime's variables.
  mlir::Value getRuntimeVariable(llvm::StringRef name, int64_t words = 0);

  /// The same bits as another of `ptr`, `f64` and the integer types.
  mlir::Value coerce(mlir::Value value, mlir::Type type);
  mlir::Value offset(mlir::Value base, int64_t words);
  mlir::Value load(mlir::Type type, mlir::Value address, AliasClasses::Tag tag);
  void store(mlir::Value value, mlir::Value address, AliasClasses::Tag tag);
  mlir::Value compare(mlir::LLVM::ICmpPredicate predicate, mlir::Value lhs,
                      mlir::Value rhs);
  /// `Op` of an integer and a constant.
  template <typename Op>
  mlir::Value apply(mlir::Value lhs, int64_t rhs) {
    return Op::create(*this, lhs, getInteger(lhs.getType(), rhs));
  }
  /// From an `i63` to the `i64` of the same number, and back.
  mlir::Value halve(mlir::Value doubled);
  mlir::Value twice(mlir::Value number);

  /// Goes to `rare` if `condition` holds, and else to `usual`.
  void branchRarely(mlir::Value condition, mlir::Block *rare,
                    mlir::Block *usual, mlir::ValueRange usualOperands = {});

  mlir::LLVM::LLVMFuncOp addFunction(llvm::StringRef name,
                                     mlir::LLVM::LLVMFunctionType type,
                                     mlir::LLVM::Linkage linkage);
  /// Declares a C function, unless that has been done. A null result is void.
  mlir::LLVM::LLVMFuncOp declareFunction(llvm::StringRef name,
                                         mlir::Type result,
                                         mlir::TypeRange arguments);
  mlir::LLVM::CallOp call(mlir::LLVM::LLVMFuncOp callee,
                          mlir::ValueRange arguments);
  mlir::LLVM::GlobalOp addGlobal(const llvm::Twine &name, mlir::Type type,
                                 mlir::Attribute value,
                                 mlir::LLVM::Linkage linkage, bool isConstant);

  const mlir::Type word, pointer;
  const AliasClasses aliases;

private:
  template <typename Build>
  mlir::Value getCached(const void *key, int64_t variant, Build build);

  mlir::ModuleOp output;
  mlir::Block *entry = nullptr;
  mlir::Operation *lastConstant = nullptr;
  llvm::DenseMap<std::pair<const void *, int64_t>, mlir::Value> constants;
  llvm::StringSet<> variables;
  llvm::StringMap<mlir::LLVM::LLVMFuncOp> declarations;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_CODEBUILDER_H
