//===- Primitives.h - The written flow types of primitives ----------------===//

#ifndef SLUICE_INFER_PRIMITIVES_H
#define SLUICE_INFER_PRIMITIVES_H

#include "llvm/ADT/SmallVector.h"
#include "mlir/IR/Types.h"

namespace sluice::infer {

/// One entry of PrimitiveFlows.def, which explains the notation.
struct Primitive {
  struct Place {
    enum Kind : uint8_t {
      Argument,
      AllArguments,
      Result,
      Context,
      Raised,
      Occurrence,
      Payload,
      Channel,
      State,
    } kind;
    /// Which argument, counted from 0.
    unsigned index = 0;
    /// The letters after the dot: `Slot`s, or `e` for the first type parameter.
    llvm::StringRef path;
    /// The exception, channel or state.
    llvm::StringRef name;
  };
  struct Flow {
    enum Kind : uint8_t {
      Guards,
      Becomes,
      GuardsIfFunction,
      Calls,
      Forces
    } kind;
    llvm::SmallVector<Place, 2> from, to;
  };
  llvm::StringRef name;
  llvm::SmallVector<Flow, 2> flows;
  bool isConstant = false;
  /// Whether any of its flows mentions the result.
  bool hasResult = false;
};

/// One that the table lacks is the user's C function, which may do anything
/// unless it is declared pure.
const Primitive &findPrimitive(llvm::StringRef name, bool isPure = false);

/// The number of arrows that a type is written with, if none has a label.
unsigned arityOf(mlir::Type declared);

} // namespace sluice::infer

#endif // SLUICE_INFER_PRIMITIVES_H
