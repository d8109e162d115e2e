//===- FlowAttributes.h - The attributes that state a flow policy ---------===//
//
// A policy is never ignored: each function here records the attributes that it
// gives a meaning, and `checkFlowAttributes` refuses the others.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_FLOWATTRIBUTES_H
#define SLUICE_LIB_IMPORT_FLOWATTRIBUTES_H

#include "Importer.h"

namespace sluice::import {

bool hasMarks(const syntax::Node &node);
/// The type may be null.
bool hasMarks(mlir::Type type);

/// Applies the marks of an expression or a binding to its value.
mlir::Value markValue(Importer &in, mlir::Value value,
                      const syntax::Node &node);
/// Applies the marks of a type or a field to its type.
mlir::Type markType(Importer &in, mlir::Type type, const syntax::Node &node);
/// Imports `[@@@flow.order]` and `[@@@flow.channel]`.
void importPolicy(Importer &in, const syntax::Attribute &attribute);

/// Reports a `flow.*` attribute of a finished file that was given no meaning.
void checkFlowAttributes(Importer &in, const File &file);

/// Lets an `external` say `[@@flow.pure]`.
void acceptPurity(Importer &in, const syntax::ValueItem &item);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_FLOWATTRIBUTES_H
