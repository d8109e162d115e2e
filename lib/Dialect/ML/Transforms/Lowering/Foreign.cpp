//===- Foreign.cpp - Calling the user's C functions -----------------------===//

#include "Lowering/Foreign.h"
#include "sluice/Dialect/ML/IR/Foreign.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/Regex.h"

using namespace mlir;

namespace sluice::ml::lowering {

static unsigned countArrows(Type type) {
  for (unsigned count = 0;; ++count) {
    while (auto marked = dyn_cast<MarkedType>(type))
      type = marked.getBody();
    auto arrow = dyn_cast<ArrowType>(type);
    if (!arrow)
      return count;
    type = arrow.getResult();
  }
}

static std::string getSignature(ExternalOp external) {
  if (auto written =
          external->getAttrOfType<StringAttr>(foreign::signatureAttrName))
    return written.str();
  return std::string(countArrows(external.getDeclared()), 'v') + ">v";
}

/// Whether C code could take some part of such a value for a flat array.
static bool mayHoldFloatArray(Type type, Representation &representation) {
  SetVector<ConType> reached;
  auto add = [&](ConType named) { reached.insert(named); };
  type.walk(add);
  for (size_t next = 0; next < reached.size(); ++next) {
    Type root = representation.resolve(reached[next]);
    root.walk(add);
    auto named = dyn_cast<ConType>(root);
    if (!named)
      continue;
    if (named.getSymbol() == "array" &&
        llvm::is_contained(
            {Shape::Float, Shape::Unknown},
            representation.getShape(representation.getElementType(named))))
      return true;
    TypeOp declaration = representation.getRootType(named.getSymbol());
    if (declaration && declaration.getMembersAttr())
      declaration.getMembersAttr().walk(add);
  }
  return false;
}

LogicalResult checkExternal(ExternalOp external,
                            Representation &representation) {
  if (findPrimitive(external.getPrimitive()))
    return success();
  if (!llvm::Regex("^[A-Za-z_][A-Za-z0-9_$]*$").match(external.getPrimitive()))
    return external.emitError()
           << "the primitive " << external.getPrimitiveAttr()
           << " is not supported";
  std::string signature = getSignature(external);
  if (!llvm::Regex("^[vifwln]+>[vifwln]$").match(signature) ||
      signature.size() != countArrows(external.getDeclared()) + 2)
    return external.emitError()
           << "the signature \"" << signature << "\" does not fit the type";
  if (!representation.hasFlatArrays() &&
      mayHoldFloatArray(external.getDeclared(), representation))
    return external.emitError()
           << "a C function on arrays that may hold floats is not supported "
              "under subtyping, where no array is flat";
  return success();
}

Value getForeignClosure(Emitter &b, ExternalOp external) {
  Program &program = b.program;
  bool noAlloc = external->hasAttr(foreign::noAllocAttrName);
  std::string signature = getSignature(external);
  // One C function may be declared in several ways.
  std::string name =
      (external.getPrimitive() + ":" + signature + (noAlloc ? ":noalloc" : ""))
          .str();
  PrimitiveInfo info = {
      name, signature,
      noAlloc ? 0 : PrimitiveInfo::Allocates | PrimitiveInfo::Raises};
  unsigned arity = info.getParameters().size();

  auto wrapper = program.symbols.lookup<fo::FuncOp>(name + ".call");
  if (!wrapper) {
    fo::FuncOp callee = program.declare(info);
    callee->setAttr(foreign::symbolAttrName, external.getPrimitiveAttr());
    callee->setLoc(external.getLoc());
    OpBuilder detached(b.getContext());
    wrapper = fo::FuncOp::create(
        detached, external.getLoc(), name + ".call",
        b.getFunctionType(SmallVector<Type>(arity, b.valueType), b.valueType));
    program.symbols.insert(wrapper);

    Emitter inner(program, wrapper);
    SmallVector<Value> arguments;
    for (auto [argument, letter] :
         llvm::zip_equal(wrapper.getArguments(), info.getParameters()))
      arguments.push_back(inner.unwrap(argument, letter));
    inner.leave(
        inner.wrap(inner.call(callee, arguments), info.getResult() == 'n'));
    inner.finish();
  }
  return b.closure(SymbolRefAttr::get(wrapper), {}, arity);
}

} // namespace sluice::ml::lowering
