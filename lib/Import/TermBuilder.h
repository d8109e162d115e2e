//===- TermBuilder.h - Making the commonest ops cheaply -------------------===//

#ifndef SLUICE_LIB_IMPORT_TERMBUILDER_H
#define SLUICE_LIB_IMPORT_TERMBUILDER_H

#include "sluice/Dialect/ML/IR/TermOps.h"

#include <array>

namespace sluice::import {

/// Four in five ops are of these kinds. Their generated builders look up the
/// op's name and allocate its properties each time, which triples the cost.
class TermBuilder {
public:
  explicit TermBuilder(mlir::OpBuilder &builder);

  mlir::Value use(mlir::Location loc, mlir::Value variable);
  mlir::Value global(mlir::Location loc, mlir::FlatSymbolRefAttr symbol);
  mlir::Value constant(mlir::Location loc, ml::LiteralKind kind,
                       mlir::Attribute value);
  /// `operands` are the callee and then the arguments.
  ml::ApplyOp apply(mlir::Location loc, mlir::ValueRange operands,
                    mlir::ArrayAttr labels);
  void yield(mlir::Value value);

private:
  mlir::Operation *insert(mlir::Location loc, mlir::OperationName name,
                          mlir::ValueRange operands,
                          void *properties = nullptr);

  mlir::OpBuilder &builder;
  mlir::Type untyped;
  mlir::DictionaryAttr noAttributes;
  mlir::OperationName useName, globalName, constantName, applyName, yieldName;
  std::array<ml::LiteralKindAttr, ml::getMaxEnumValForLiteralKind() + 1> kinds;
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_TERMBUILDER_H
