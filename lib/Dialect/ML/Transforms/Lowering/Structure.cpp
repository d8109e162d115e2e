//===- Structure.cpp - The forms that the values of a type take -----------===//

#include "Lowering/Structure.h"

using namespace mlir;

namespace sluice::ml::lowering {

std::optional<Structure> getStructure(Representation &representation,
                                      Type type) {
  Structure structure;
  Substitution arguments;
  auto addField = [&](Type declared, bool isMutable, bool isFlat) {
    Type field = representation.normalise(substitute(declared, arguments));
    structure.blocks.back().push_back(
        {field, isFlat ? fo::Kind::Float : representation.getFieldKind(field),
         isMutable});
  };
  auto addRecord = [&](ConType record) {
    arguments =
        getArguments(representation.getRootType(record.getSymbol()), record);
    const RecordLayout &layout = *representation.getRecord(record.getSymbol());
    for (FieldAttr field : layout.fields)
      addField(field.getType(), field.getIsMutable(), layout.isFlat());
  };

  if (auto product = dyn_cast<ProductType>(type)) {
    structure.blocks.emplace_back();
    for (Type part : product.getParts())
      addField(part, false, false);
    return structure;
  }
  auto con = dyn_cast<ConType>(type);
  TypeOp declaration =
      con ? representation.getRootType(con.getSymbol()) : nullptr;
  if (declaration && declaration.getKind() == TypeKind::Record) {
    structure.blocks.emplace_back();
    addRecord(con);
    return structure;
  }
  if (!declaration || declaration.getKind() != TypeKind::Variant ||
      !declaration.getMembers())
    return std::nullopt;
  for (auto member : declaration.getMembers()->getAsRange<ConstructorAttr>()) {
    if (member.getArgs().empty()) {
      ++structure.constants;
      continue;
    }
    structure.blocks.emplace_back();
    arguments = getArguments(declaration, con);
    if (representation.getConstructor(con.getSymbol(), member.getName())
            ->inlineRecord)
      addRecord(cast<ConType>(substitute(member.getArgs()[0], arguments)));
    else
      for (Type argument : member.getArgs())
        addField(argument, false, false);
  }
  return structure;
}

} // namespace sluice::ml::lowering
