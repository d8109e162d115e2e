//===- SpecialiseTypes.cpp - Copy functions for the types they get --------===//
//
// 1. Going forwards, find how much each type variable's instance matters: not
//    at all, as the element of an array, or as something that is compared or
//    hashed.
// 2. Going backwards, so that a definition's uses have their final types, copy
//    each polymorphic function for each distinct way in which they matter.
//
// Any instance of a typing is a typing, so a copy is right for the uses that
// have its types. Polymorphic recursion breaks that, and is not copied.
//
//===----------------------------------------------------------------------===//

#include "Lowering/PrimitiveTable.h"
#include "Support/Representation.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "llvm/ADT/MapVector.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_SPECIALISETYPES
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

namespace {

enum class Demand { None, Kind, Structure };

/// Type variables are named within each item of the program.
using Demands = DenseMap<StringAttr, Demand>;

class Specialiser {
public:
  Specialiser(ModuleOp module, ProgramOp program)
      : representation(module), items(program.getItems().front()) {}

  void run();

private:
  void demand(Type type, Demand level, Demands &demands);
  void demandForPrimitive(ExternalOp external, Type type, Demands &demands);
  void findDemands(Operation *item);

  Substitution matchScheme(Type scheme, Type instance);
  Type abstract(Type type, Demand level);
  SmallVector<Operation *> copyForUses(Operation *let, const Demands &demands);
  void specialiseWithin(Block &block, const Demands *demands);

  Representation representation;
  Block &items;
  DenseMap<Operation *, Demands> demandsOfItem;
  /// The variables of each scheme that matter.
  DenseMap<Value, SmallVector<std::pair<StringAttr, Demand>>> needs;
  /// How many more ops may be copied.
  int64_t budget = 20000;
  bool mayMeetDummies = false;
};

} // namespace

/// Whether `op` defines only functions, which are monomorphic inside it.
static bool canCopy(Operation *op) {
  if (!isa<LetOp, LetRecOp>(op) ||
      (isa<LetOp>(op) && !op->getRegion(1).empty()))
    return false;
  Block &block = op->getRegion(0).front();
  auto isMonomorphic = [](Value variable) {
    return llvm::all_of(variable.getUsers(), [&](Operation *user) {
      return isa<UseOp>(user) &&
             user->getResult(0).getType() == variable.getType();
    });
  };
  return llvm::all_of(block, llvm::IsaPred<FunOp, YieldOp>) &&
         llvm::all_of(block.getArguments(), isMonomorphic);
}

/// What `instance` has in the places where `scheme` has variables.
Substitution Specialiser::matchScheme(Type scheme, Type instance) {
  Substitution found;
  llvm::SmallSetVector<std::pair<Type, Type>, 16> pairs;
  pairs.insert({scheme, instance});
  // Recursive abbreviations may unfold for ever.
  constexpr size_t mostPairs = 200;
  for (size_t next = 0; next < std::min(pairs.size(), mostPairs); ++next) {
    Type general = representation.resolve(pairs[next].first);
    Type special = representation.resolve(pairs[next].second);
    auto addAll = [&](ArrayRef<Type> left, ArrayRef<Type> right) {
      for (auto [each, other] : llvm::zip(left, right))
        pairs.insert({each, other});
    };
    if (auto variable = dyn_cast<VarType>(general)) {
      found.try_emplace(variable.getName(), special);
    } else if (general.getTypeID() != special.getTypeID()) {
      continue;
    } else if (auto con = dyn_cast<ConType>(general)) {
      if (con.getSymbol() == cast<ConType>(special).getSymbol())
        addAll(con.getArgs(), cast<ConType>(special).getArgs());
    } else if (auto product = dyn_cast<ProductType>(general)) {
      addAll(product.getParts(), cast<ProductType>(special).getParts());
    } else if (auto arrow = dyn_cast<ArrowType>(general)) {
      auto other = cast<ArrowType>(special);
      addAll({arrow.getParam(), arrow.getResult()},
             {other.getParam(), other.getResult()});
    }
  }
  return found;
}

//===----------------------------------------------------------------------===//
// Demands
//===----------------------------------------------------------------------===//

void Specialiser::demand(Type type, Demand level, Demands &demands) {
  auto raise = [&](VarType variable) {
    Demand &current = demands[variable.getName()];
    current = std::max(current, level);
  };
  if (level == Demand::Structure)
    type.walk(raise);
  else if (auto variable = dyn_cast<VarType>(representation.resolve(type)))
    raise(variable);
}

void Specialiser::demandForPrimitive(ExternalOp external, Type type,
                                     Demands &demands) {
  using enum lowering::Primitive;
  auto primitive = lowering::findPrimitive(external.getPrimitive());
  auto arrow = dyn_cast<ArrowType>(representation.resolve(type));
  if (!primitive || !arrow)
    return;
  if (primitive == Hash)
    // The limits and the seed are integers, so only the value has variables.
    demand(type, Demand::Structure, demands);
  else if (lowering::isComparison(*primitive))
    demand(arrow.getParam(), Demand::Structure, demands);
  else if (llvm::is_contained(
               {ArraySafeGet, ArrayUnsafeGet, ArraySafeSet, ArrayUnsafeSet},
               *primitive))
    demand(representation.getElementType(arrow.getParam()), Demand::Kind,
           demands);
}

void Specialiser::findDemands(Operation *item) {
  Demands demands;
  item->walk([&](Operation *op) {
    ++budget;
    if (auto use = dyn_cast<UseOp>(op)) {
      Value variable = use.getInput();
      if (auto external = variable.getDefiningOp<ExternalOp>())
        return demandForPrimitive(external, use.getType(), demands);
      auto needed = needs.find(variable);
      if (needed == needs.end())
        return;
      Substitution instances = matchScheme(variable.getType(), use.getType());
      for (auto [name, level] : needed->second)
        if (Type instance = instances.lookup(name))
          demand(instance, level, demands);
    } else if (isa<ArrayOp>(op) && op->getNumOperands()) {
      demand(op->getOperand(0).getType(), Demand::Kind, demands);
    } else if (isa<PatArrayOp>(op) && op->getNumResults()) {
      demand(op->getResult(0).getType(), Demand::Kind, demands);
    } else if (canCopy(op)) {
      for (Value variable : op->getResults())
        if (auto scheme = dyn_cast<PolyType>(variable.getType()))
          for (StringAttr name : scheme.getVars())
            if (Demand level = demands.lookup(name); level != Demand::None)
              needs[variable].emplace_back(name, level);
    }
  });
  demandsOfItem[item] = std::move(demands);
}

//===----------------------------------------------------------------------===//
// Copies
//===----------------------------------------------------------------------===//

/// Forgets what does not matter about a type, so that uses share a copy.
Type Specialiser::abstract(Type type, Demand level) {
  fo::Kind kind = representation.getElementKind(type);
  if (mayMeetDummies && kind == fo::Kind::Float)
    return representation.getUnknownType();
  if (level == Demand::Structure)
    return representation.normalise(type);
  if (kind == fo::Kind::Generic || !representation.hasFlatArrays())
    return representation.getUnknownType();
  // All that `exn` promises is not to be a float.
  StringRef name = kind == fo::Kind::Int     ? "int"
                   : kind == fo::Kind::Float ? "float"
                                             : "exn";
  return ConType::get(type.getContext(),
                      StringAttr::get(type.getContext(), name), {});
}

/// Returns the number of ops.
static size_t substituteWithin(Operation *root,
                               const Substitution &substitution) {
  DenseMap<Type, Type> done;
  auto update = [&](Value value) {
    Type &type = done[value.getType()];
    if (!type)
      type = substitute(value.getType(), substitution);
    value.setType(type);
  };
  size_t size = 0;
  root->walk([&](Operation *op) {
    ++size;
    if (op != root)
      llvm::for_each(op->getResults(), update);
    for (Region &region : op->getRegions())
      if (!region.empty())
        llvm::for_each(region.getArguments(), update);
  });
  return size;
}

SmallVector<Operation *> Specialiser::copyForUses(Operation *let,
                                                  const Demands &demands) {
  constexpr size_t mostCopies = 24;
  llvm::MapVector<DictionaryAttr, Operation *> copies;
  for (OpResult variable : let->getResults()) {
    auto scheme = dyn_cast<PolyType>(variable.getType());
    if (!scheme || llvm::none_of(scheme.getVars(), [&](StringAttr name) {
          return demands.contains(name);
        }))
      continue;
    for (Operation *use : llvm::to_vector(variable.getUsers())) {
      if (!isa<UseOp>(use))
        continue;
      Substitution instances = matchScheme(scheme, use->getResult(0).getType());
      Substitution chosen;
      NamedAttrList key;
      for (StringAttr name : scheme.getVars()) {
        Type instance = instances.lookup(name);
        if (!instance || !demands.contains(name))
          continue;
        instance = abstract(instance, demands.at(name));
        if (instance != representation.getUnknownType()) {
          chosen[name] = instance;
          key.append(name, TypeAttr::get(instance));
        }
      }
      DictionaryAttr types = key.getDictionary(let->getContext());
      Operation *copy = copies.lookup(types);
      if (!copy) {
        if (chosen.empty() || copies.size() == mostCopies || budget <= 0)
          continue;
        copy = copies[types] = OpBuilder(let).clone(*let);
        budget -= substituteWithin(copy, chosen);
      }
      use->setOperand(0, copy->getResult(variable.getResultNumber()));
    }
  }
  return llvm::to_vector(llvm::make_second_range(copies));
}

/// `demands` is null for the program's own block.
void Specialiser::specialiseWithin(Block &block, const Demands *demands) {
  for (Operation *op = block.empty() ? nullptr : &block.back(); op;) {
    Operation *previous = op->getPrevNode();
    const Demands &inForce = demands ? *demands : demandsOfItem.at(op);
    SmallVector<Operation *> versions;
    if (canCopy(op))
      versions = copyForUses(op, inForce);
    if (!versions.empty() && op->use_empty())
      op->erase();
    else
      versions.push_back(op);
    for (Operation *version : versions)
      for (Region &region : llvm::reverse(version->getRegions()))
        for (Block &inner : region)
          specialiseWithin(inner, &inForce);
    op = previous;
  }
}

/// Whether this is `Obj.magic` or the like. A program that has it may keep a
/// dummy where a type variable is expected, so that an array of floats is not
/// flat.
static bool isCast(ExternalOp external) {
  auto arrow = dyn_cast<ArrowType>(external.getDeclared());
  return external.getPrimitive() == "%identity" && arrow &&
         isa<VarType>(arrow.getResult()) &&
         arrow.getResult() != arrow.getParam();
}

void Specialiser::run() {
  mayMeetDummies = llvm::any_of(items.getOps<ExternalOp>(), isCast);
  for (Operation &item : items)
    findDemands(&item);
  specialiseWithin(items, nullptr);
}

namespace {
struct SpecialiseTypesPass : impl::SpecialiseTypesBase<SpecialiseTypesPass> {
  void runOnOperation() override {
    for (ProgramOp program : getOperation().getOps<ProgramOp>())
      Specialiser(getOperation(), program).run();
  }
};
} // namespace

} // namespace sluice::ml
