//===- Externals.cpp - How an `external` calls its C function -------------===//

#include "Externals.h"

#include "sluice/Dialect/ML/IR/Foreign.h"

#include "llvm/ADT/StringSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

static Type skipMarks(Type type) {
  while (auto marked = dyn_cast<ml::MarkedType>(type))
    type = marked.getBody();
  return type;
}

/// The letter of a signature for the number that `type` stands for, or `v`.
static char getLetter(Importer &in, Type type) {
  DenseSet<Type> seen;
  while (type && seen.insert(type).second) {
    auto con = dyn_cast<ml::ConType>(skipMarks(type));
    if (!con)
      break;
    if (char letter = llvm::StringSwitch<char>(con.getSymbol())
                          .Case("int", 'i')
                          .Case("float", 'f')
                          .Case("int32", 'w')
                          .Case("int64", 'l')
                          .Case("nativeint", 'n')
                          .Default(0))
      return letter;
    TypeDeclaration *named = in.findType(con.getSymbol());
    auto op =
        cast_if_present<ml::TypeOp>(named ? in.getDefinition(*named) : nullptr);
    type = op ? op.getManifest().value_or(Type()) : Type();
  }
  return 'v';
}

static bool asksForRawValue(const syntax::Node &node) {
  return hasAttribute(node, "unboxed") || hasAttribute(node, "untagged");
}

/// How one argument or the result is passed.
static char choosePassing(Importer &in, const syntax::ValueItem &item,
                          const syntax::Type &written, Type type) {
  auto asks = [&](StringRef name) {
    return hasAttribute(written, name) + hasAttribute(item, name);
  };
  int unboxed = asks("unboxed"), untagged = asks("untagged");
  if (unboxed + untagged == 0)
    return 'v';
  char letter = getLetter(in, type);
  if (unboxed + untagged > 1)
    in.error(written.range, "this type is unboxed or untagged twice");
  else if (untagged && letter != 'i')
    in.error(written.range, "only `int` can be untagged");
  else if (unboxed && (letter == 'i' || letter == 'v'))
    in.error(written.range,
             "only `float`, `int32`, `int64` and `nativeint` can be unboxed");
  return letter;
}

static std::string readSignature(Importer &in, const syntax::ValueItem &item,
                                 Type type) {
  std::string signature;
  const syntax::Type *written = item.type;
  while (auto *arrow = dyn_cast<syntax::ArrowType>(written)) {
    auto declared = dyn_cast<ml::ArrowType>(skipMarks(type));
    if (!declared)
      break;
    if (asksForRawValue(*arrow))
      in.error(arrow->range, "a function cannot be unboxed or untagged");
    // C sees an optional argument as an option.
    bool isOptional = arrow->label.kind == syntax::Label::Kind::Optional;
    signature += choosePassing(in, item, *arrow->parameter,
                               isOptional ? Type() : declared.getParam());
    written = arrow->result;
    type = declared.getResult();
  }
  return signature + '>' + choosePassing(in, item, *written, type);
}

void import::describeExternal(Importer &in, const syntax::ValueItem &item,
                              ml::ExternalOp op) {
  // `"name" ["noalloc"] ["native" ["float"]]`, where the two words are the old
  // spellings of attributes.
  ArrayRef<StringRef> names = item.primitives;
  if (names.consume_front().starts_with("%") || in.context.library)
    return;
  bool noAlloc = hasAttribute(item, "noalloc");
  if (!names.empty() && names.front() == "noalloc") {
    noAlloc = true;
    names.consume_front();
  }

  std::string signature = readSignature(in, item, op.getDeclared());
  size_t arity = signature.size() - 2;
  if (names.size() > 1 && names[1] == "float") {
    signature = std::string(arity, 'f') + ">f";
    noAlloc = true;
  }
  bool isRaw = signature.find_first_not_of("v>") != std::string::npos;
  if (arity == 0)
    in.error(item.range, "an `external` must have a function's type");
  else if (names.empty() && (isRaw || arity > 5))
    in.error(item.range,
             Twine("an `external` with ") +
                 (isRaw ? "unboxed or untagged numbers"
                        : "more than five arguments") +
                 " needs two names, of which native code calls the second");

  if (!names.empty() && !op.getPrimitive().starts_with("sluice_"))
    op.setPrimitive(names.front());
  if (isRaw)
    op->setAttr(ml::foreign::signatureAttrName, in.getString(signature));
  if (noAlloc)
    op->setAttr(ml::foreign::noAllocAttrName, in.builder.getUnitAttr());
  if (hasAttribute(item, "flow.pure"))
    op->setAttr(ml::foreign::pureAttrName, in.builder.getUnitAttr());
}

std::string import::spellCallingAttributes(const syntax::ValueItem &item) {
  std::string text;
  for (StringRef name : {"unboxed", "untagged", "noalloc"})
    if (hasAttribute(item, name))
      text += (" [@@" + name + "]").str();
  return text;
}
