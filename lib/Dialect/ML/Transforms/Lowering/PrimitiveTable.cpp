//===- PrimitiveTable.cpp - The primitives, by name and by number ---------===//

#include "Lowering/PrimitiveTable.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"

namespace sluice::ml::lowering {

using enum PrimitiveInfo::Flag;

static constexpr PrimitiveInfo table[] = {
#define SLUICE_PRIMITIVE(Id, name, signature, flags) {name, signature, flags},
#include "sluice/Dialect/ML/IR/Primitives.def"
};

const PrimitiveInfo &getInfo(Primitive primitive) {
  return table[static_cast<size_t>(primitive)];
}

std::optional<Primitive> findPrimitive(llvm::StringRef name) {
  static const llvm::StringMap<Primitive> byName = [] {
    llvm::StringMap<Primitive> map;
    for (auto [index, info] : llvm::enumerate(table))
      map[info.name] = static_cast<Primitive>(index);
    return map;
  }();
  auto found = byName.find(name);
  if (found == byName.end())
    return std::nullopt;
  return found->second;
}

} // namespace sluice::ml::lowering
