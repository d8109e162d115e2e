//===- Foreign.h - How the IR describes a C function ----------------------===//
//
// An `ml.external` whose primitive is not in Primitives.def names a C function
// that the user supplies. It takes a value for each arrow of the declared type,
// and may allocate, raise and call back, unless these attributes say otherwise.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_FOREIGN_H
#define SLUICE_DIALECT_ML_IR_FOREIGN_H

#include "llvm/ADT/StringRef.h"

namespace sluice::ml::foreign {

/// Which arguments and result are unboxed or untagged, as in Primitives.def.
constexpr llvm::StringLiteral signatureAttrName = "ml.signature";
/// `[@@noalloc]`: it neither allocates, raises nor calls back.
constexpr llvm::StringLiteral noAllocAttrName = "ml.noalloc";
/// `[@@flow.pure]`: all it does is to give a function of its arguments.
constexpr llvm::StringLiteral pureAttrName = "ml.flow_pure";

/// On an `ml.fo.func` without a body: the name of the C function.
constexpr llvm::StringLiteral symbolAttrName = "ml.foreign";

} // namespace sluice::ml::foreign

#endif // SLUICE_DIALECT_ML_IR_FOREIGN_H
