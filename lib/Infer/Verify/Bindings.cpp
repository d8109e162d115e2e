//===- Bindings.cpp - Schemes, seals and the value restriction ------------===//

#include "Checker.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::verify;

static bool makesCell(Operation *op, function_ref<ml::TypeOp(Attribute)> find) {
  auto record = dyn_cast<ml::RecordOp>(op);
  if (!record)
    return isa<ml::ArrayOp>(op) && op->getNumOperands() != 0;
  ml::TypeOp type = record.getCandidates().empty()
                        ? nullptr
                        : find(record.getCandidates()[0]);
  return type && type.getMembers() &&
         llvm::any_of(type.getMembersAttr(), [](Attribute member) {
           auto field = dyn_cast<ml::FieldAttr>(member);
           return field && field.getIsMutable();
         });
}

bool verify::isExpansive(Operation *root, SymbolTable &symbols) {
  auto findType = [&](Attribute symbol) {
    return symbols.lookup<ml::TypeOp>(
        cast<FlatSymbolRefAttr>(symbol).getAttr());
  };
  llvm::SmallSetVector<Operation *, 16> reached;
  reached.insert(root);
  for (size_t next = 0; next < reached.size(); ++next) {
    Operation *op = reached[next];
    if (makesCell(op, findType) ||
        isa<ml::ApplyOp, ml::SetFieldOp, ml::TryOp, ml::WhileOp, ml::ForOp,
            ml::NewExceptionOp>(op))
      return true;
    if (isa<ml::FunOp, ml::FormatOp, ml::CheckOp>(op))
      continue;
    for (Value operand : isa<ml::IfOp>(op) ? ValueRange() : op->getOperands())
      if (Operation *source = operand.getDefiningOp();
          source && ml::isExpression(source) &&
          (root->isAncestor(source) ||
           (operand.hasOneUse() && source->getBlock() == op->getBlock())))
        reached.insert(source);
    for (Region &region : op->getRegions())
      for (Operation &inner : region.getOps())
        if (!ml::isExpression(&inner) ||
            inner.isUsedOutsideOfBlock(inner.getBlock()))
          reached.insert(&inner);
  }
  return false;
}

static constexpr StringLiteral wrongScheme =
    "the scheme of a variable is not that of its definition";

static ArrayRef<StringAttr> getQuantified(Value variable) {
  auto scheme = dyn_cast<ml::PolyType>(variable.getType());
  return scheme ? scheme.getVars() : ArrayRef<StringAttr>();
}

void Checker::defineScheme(Value variable, Scheme derived) {
  // A scheme need not name a row that it mentions once.
  Names own{.outer = names, .anonymous = Node::Flexible};
  Scheme written = types.readScheme(variable.getType(), own, Node::Flexible);
  bool agrees = types.isEqual(written.body, derived.body);
  llvm::SmallDenseSet<Node *> unused(derived.variables.begin(),
                                     derived.variables.end());
  for (Node *each : written.variables) {
    each = types.resolve(each);
    agrees &= each->form == Node::Flexible ||
              unused.erase(each->row ? each->row : each);
  }
  require(agrees, wrongScheme);
  schemes[variable] = std::move(derived);
}

/// Whether a recursive definition is given a scheme.
static bool hasScheme(Value definition) {
  if (auto mark = definition.getDefiningOp<ml::MarkOp>())
    return hasScheme(mark.getInput());
  auto annotation = definition.getDefiningOp<ml::AnnotOp>();
  return annotation && isa<ml::PolyType>(annotation.getDeclared());
}

Operation *Checker::checkDefinitions(Operation *op) {
  Block &definitions = op->getRegion(0).front();
  checkBlock(definitions);
  auto let = dyn_cast<ml::LetOp>(op);
  if (!let || let.getPattern().empty())
    return &definitions.back();
  checkRegion(let.getPattern(), typeOf(definitions.back().getOperand(0)));
  return &let.getPattern().front().back();
}

void Checker::checkLet(Operation *op) {
  llvm::SaveAndRestore depth(types.depth, types.depth + 1);
  Names inner{.outer = names};
  SmallVector<Scheme, 1> derived(op->getNumResults());
  for (auto [variable, scheme] : llvm::zip_equal(op->getResults(), derived))
    for (StringAttr name : getQuantified(variable)) {
      Node *&bound = inner.variables[name];
      scheme.variables.push_back(bound =
                                     bound ? bound : types.make(Node::Rigid));
    }

  {
    llvm::SaveAndRestore scope(names, inner.variables.empty() ? names : &inner);
    Block &definitions = op->getRegion(0).front();
    for (auto [self, definition, scheme] :
         llvm::zip(definitions.getArguments(), definitions.back().getOperands(),
                   derived)) {
      define(self);
      scheme.body = typeOf(self);
      if (hasScheme(definition))
        schemes[self] = scheme;
    }
    Operation *yield = checkDefinitions(op);
    for (auto [value, scheme] :
         llvm::zip_equal(yield->getOperands(), derived)) {
      if (scheme.body)
        expect(typeOf(value), scheme.body, "a recursive definition");
      else
        scheme.body = typeOf(value);
    }
  }

  auto isGeneralised = [&](Node *variable) {
    return llvm::is_contained(llvm::make_second_range(inner.variables),
                              variable);
  };
  bool isRestricted = !inner.variables.empty() && isExpansive(op);
  for (auto [variable, scheme] : llvm::zip_equal(op->getResults(), derived)) {
    Type written = variable.getType();
    if (auto poly = dyn_cast<ml::PolyType>(written))
      written = poly.getBody();
    Names own{.outer = &inner, .anonymous = Node::Flexible};
    require(types.isEqual(types.read(written, own), scheme.body), wrongScheme);
    require(!isRestricted ||
                !types.mentions(scheme.body, isGeneralised, /*onlyWeak=*/true),
            "the value restriction forbids this scheme");
    schemes[variable] = scheme;
  }
}

Scheme Checker::readDeclared(Type declared) {
  Names own;
  Scheme scheme = types.readScheme(declared, own, Node::Rigid);
  llvm::append_range(scheme.variables, own.made);
  return scheme;
}

/// An `ml.external`, an `ml.assume` or an `ml.seal`.
void Checker::checkDeclared(Operation *op, Type declared) {
  Scheme scheme = readDeclared(declared);
  if (auto seal = dyn_cast<ml::SealOp>(op)) {
    llvm::SaveAndRestore open(types.openSeal, seal.getSeal());
    require(types.isEqual(typeOf(seal.getImplementation()), scheme.body),
            "the implementation is less general than the signature");
  }
  defineScheme(op->getResult(0), std::move(scheme));
}
