//===- PrimitiveTable.h - The primitives, by name and by number -----------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_PRIMITIVETABLE_H
#define SLUICE_TRANSFORMS_LOWERING_PRIMITIVETABLE_H

#include "llvm/ADT/StringRef.h"

#include <optional>

namespace sluice::ml::lowering {

enum class Primitive {
#define SLUICE_PRIMITIVE(Id, name, signature, flags) Id,
#include "sluice/Dialect/ML/IR/Primitives.def"
};

/// A row of Primitives.def, which explains the letters and the flags.
struct PrimitiveInfo {
  enum Flag : unsigned {
    Pure = 0,
    Reads = 1,
    Writes = 2,
    Allocates = 4,
    Raises = 8,
    NoReturn = 16
  };

  llvm::StringRef name;
  llvm::StringRef signature;
  unsigned flags;

  llvm::StringRef getParameters() const { return signature.drop_back(2); }
  char getResult() const { return signature.back(); }
};

const PrimitiveInfo &getInfo(Primitive primitive);
std::optional<Primitive> findPrimitive(llvm::StringRef name);

/// Whether it is `=`, `<`, `compare` or the like, which depend on a type.
inline bool isComparison(Primitive primitive) {
  return primitive >= Primitive::Equal && primitive <= Primitive::Compare;
}

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_PRIMITIVETABLE_H
