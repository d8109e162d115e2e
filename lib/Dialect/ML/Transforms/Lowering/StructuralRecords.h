//===- StructuralRecords.h - Records that no type declares ----------------===//
//
// Such a record is a block of its label table and then its fields, sorted by
// name. The table is a constant block with a key for each field, so comparison
// and hashing see the labels with no help from the runtime.
//
// A closed type says where each field is. Under an open one the table does.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_STRUCTURALRECORDS_H
#define SLUICE_TRANSFORMS_LOWERING_STRUCTURALRECORDS_H

#include "Lowering/Emitter.h"

namespace sluice::ml::lowering {

/// Fails, with an error, if two labels of the program have one key.
mlir::LogicalResult checkLabelKeys(ProgramOp terms);

/// Reads the field `name` of a record whose term has this type.
mlir::Value loadLabelledField(Emitter &b, mlir::Value record, mlir::Type type,
                              mlir::StringAttr name, fo::Kind kind);

/// `parts` are the values of the op's parts.
mlir::Value buildStructuralRecord(Emitter &b, RecordOp op,
                                  mlir::ValueRange parts);

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_STRUCTURALRECORDS_H
