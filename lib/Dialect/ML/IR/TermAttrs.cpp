//===- TermAttrs.cpp - Attributes of terms --------------------------------===//

#include "sluice/Dialect/ML/IR/TermOps.h"

#include "llvm/ADT/TypeSwitch.h"
#include "mlir/IR/DialectImplementation.h"

using namespace mlir;
using namespace sluice::ml;

#include "sluice/Dialect/ML/IR/TermEnums.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "sluice/Dialect/ML/IR/TermAttrs.cpp.inc"

void MLDialect::registerTermAttrs() {
  addAttributes<
#define GET_ATTRDEF_LIST
#include "sluice/Dialect/ML/IR/TermAttrs.cpp.inc"
      >();
}
