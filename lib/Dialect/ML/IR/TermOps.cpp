//===- TermOps.cpp - Verifiers and queries of term ops --------------------===//

#include "sluice/Dialect/ML/IR/TermOps.h"

using namespace mlir;
using namespace sluice::ml;

bool sluice::ml::isWrittenType(Type type) {
  return isTermType(type) && !isa<UntypedType>(type);
}

static bool takesApart(Operation *op) {
  return isPattern(op) && !isa<PatAnnotOp, PatAliasOp>(op);
}

Operation *sluice::ml::getPatternOf(Value subject) {
  auto found = llvm::find_if(subject.getUsers(), takesApart);
  return found == subject.user_end() ? nullptr : *found;
}

void sluice::ml::stripLibrary(ModuleOp module) {
  for (Operation &op : llvm::make_early_inc_range(*module.getBody())) {
    auto type = dyn_cast<TypeOp>(op);
    auto exception = dyn_cast<ExceptionOp>(op);
    if (isa<LibraryOp>(op) || (type && type.getLibrary()) ||
        (exception && exception.getLibrary()))
      op.erase();
  }
}

//===----------------------------------------------------------------------===//
// Regions
//===----------------------------------------------------------------------===//

/// Checks the arguments and yielded values of a region, unless it is empty.
static LogicalResult verifyBlock(Region &region, size_t args,
                                 size_t values = 1) {
  if (region.empty())
    return success();
  Operation *op = region.getParentOp();
  Block &block = region.front();
  if (block.getNumArguments() != args ||
      !llvm::all_of(block.getArgumentTypes(), isTermType))
    return op->emitOpError("expects a region with ")
           << args << " term argument(s)";
  if (block.empty() || !isa<YieldOp>(block.back()) ||
      block.back().getNumOperands() != values)
    return op->emitOpError("expects a region that yields ")
           << values << " value(s)";
  return success();
}

static LogicalResult verifyPatternBlock(Region &region, size_t variables) {
  if (failed(verifyBlock(region, 1, variables)))
    return failure();
  for (Operation &op : region.front().without_terminator())
    if (!isPattern(&op))
      return op.emitOpError("is not a pattern");
  for (Value variable : region.front().back().getOperands())
    if (variable.getParentRegion() != &region)
      return region.getParentOp()->emitOpError(
          "yields a value that its pattern does not bind");
  return success();
}

static LogicalResult verifyCases(MutableArrayRef<Region> cases) {
  return success(llvm::all_of(
      cases, [](Region &each) { return succeeded(verifyBlock(each, 1)); }));
}

/// Whether `region` is a case of a match, a `try`, an or-pattern or a `let`.
static bool holdsPatterns(Region *region) {
  Operation *parent = region->getParentOp();
  if (isa<LetOp>(parent))
    return region->getRegionNumber() == 1;
  if (isa<TryOp>(parent))
    return region->getRegionNumber() >= 2;
  return isa<MatchOp, PatOrOp>(parent);
}

static LogicalResult verifyFollowsPatterns(Operation *op) {
  if (Operation *previous = op->getPrevNode(); previous && !isPattern(previous))
    return op->emitOpError("must follow only patterns");
  return success();
}

LogicalResult trait::verifyPattern(Operation *op) {
  if (!holdsPatterns(op->getParentRegion()) &&
      !(isa<PatAnnotOp>(op) && isa<FunOp>(op->getParentOp())))
    return op->emitOpError("must stand in a case");
  Value subject = op->getOperand(0);
  if (subject.getParentBlock() != op->getBlock())
    return op->emitOpError("must match its block's argument or a part of it");
  if (takesApart(op) && getPatternOf(subject) != op)
    return op->emitOpError("matches a value that another pattern matches");
  if (takesApart(op) && subject.getDefiningOp<PatAliasOp>())
    return op->emitOpError("matches an alias");
  return verifyFollowsPatterns(op);
}

LogicalResult LetOp::verifyRegions() {
  if (getNames().size() != getNumResults())
    return emitOpError("expects one name for each variable");
  if (failed(verifyBlock(getValue(), 0)))
    return failure();
  if (getPattern().empty())
    return getNumResults() == 1
               ? success()
               : emitOpError("with no pattern binds one variable");
  if (!getSite())
    return emitOpError("with a pattern needs a site");
  return verifyPatternBlock(getPattern(), getNumResults());
}

LogicalResult LetRecOp::verifyRegions() {
  if (getNames().size() != getNumResults())
    return emitOpError("expects one name for each variable");
  return verifyBlock(getDefinitions(), getNumResults(), getNumResults());
}

static LogicalResult verifyLabels(Operation *op, ArrayAttr labels,
                                  size_t count) {
  if (count == 0)
    return op->emitOpError("expects at least one argument");
  if (!labels)
    return success();
  if (labels.size() != count)
    return op->emitOpError("expects one label for each argument");
  for (StringRef label : labels.getAsValueRange<StringAttr>())
    if (!label.empty() && !label.starts_with("~") && !label.starts_with("?"))
      return op->emitOpError("expects a label to start with '~' or '?'");
  return success();
}

LogicalResult FunOp::verifyRegions() {
  size_t arity = getBody().getNumArguments();
  return success(succeeded(verifyLabels(*this, getLabelsAttr(), arity)) &&
                 succeeded(verifyBlock(getBody(), arity)));
}

LogicalResult FormatOp::verifyRegions() {
  // The body counts as a value, so it may hold nothing that could allocate a
  // mutable cell.
  for (Operation &op : getBody().front()) {
    auto global = dyn_cast<GlobalOp>(op);
    bool closed = llvm::all_of(op.getOperands(), [&](Value operand) {
      return operand.getParentRegion() == &getBody();
    });
    if (!closed || !(isa<ConstOp, ApplyOp, YieldOp>(op) ||
                     (global && global.getSymbol().starts_with(
                                    "Stdlib.CamlinternalFormat."))))
      return emitOpError("may only apply format combinators to literals");
  }
  return verifyBlock(getBody(), 0);
}

LogicalResult DoOp::verifyRegions() { return verifyBlock(getBody(), 0); }
LogicalResult NewtypeOp::verifyRegions() { return verifyBlock(getBody(), 0); }
LogicalResult LazyOp::verifyRegions() { return verifyBlock(getBody(), 0); }
LogicalResult ForOp::verifyRegions() { return verifyBlock(getBody(), 1); }
LogicalResult MatchOp::verifyRegions() { return verifyCases(getCases()); }

LogicalResult IfOp::verifyRegions() {
  return success(succeeded(verifyBlock(getThenRegion(), 0)) &&
                 succeeded(verifyBlock(getElseRegion(), 0)));
}

LogicalResult WhileOp::verifyRegions() {
  return success(succeeded(verifyBlock(getCondition(), 0)) &&
                 succeeded(verifyBlock(getBody(), 0)));
}

LogicalResult WhenOp::verifyRegions() {
  if (!holdsPatterns((*this)->getParentRegion()))
    return emitOpError("must stand in a case");
  return success(succeeded(verifyFollowsPatterns(*this)) &&
                 succeeded(verifyBlock(getBody(), 0)));
}

LogicalResult TryOp::verifyRegions() {
  return success(succeeded(verifyBlock(getBody(), 0)) &&
                 succeeded(verifyBlock(getReturned(), 1)) &&
                 succeeded(verifyCases(getCases())));
}

LogicalResult PatOrOp::verifyRegions() {
  if (getCases().empty())
    return emitOpError("expects at least one alternative");
  return success(llvm::all_of(getCases(), [&](Region &each) {
    return succeeded(verifyPatternBlock(each, getNumResults()));
  }));
}

//===----------------------------------------------------------------------===//
// Operands and attributes
//===----------------------------------------------------------------------===//

static LogicalResult verifyCount(Operation *op, size_t count, size_t least,
                                 size_t most) {
  if (count < least)
    return op->emitOpError("has too few parts");
  if (count > most)
    return op->emitOpError("has too many parts");
  return success();
}

static LogicalResult verifyLiteral(Operation *op, LiteralKind kind,
                                   Attribute value) {
  auto integer = dyn_cast<IntegerAttr>(value);
  auto fits = [&](unsigned bits) {
    return integer && integer.getType().isSignlessInteger(64) &&
           integer.getValue().isSignedIntN(bits);
  };
  bool valid = false;
  switch (kind) {
  case LiteralKind::String:
    valid = isa<StringAttr>(value);
    break;
  case LiteralKind::Float:
    valid = isa<FloatAttr>(value) && cast<FloatAttr>(value).getType().isF64();
    break;
  case LiteralKind::Char:
    valid = fits(9) && integer.getInt() >= 0;
    break;
  case LiteralKind::Int:
    valid = fits(63);
    break;
  case LiteralKind::Int32:
    valid = fits(32);
    break;
  case LiteralKind::Int64:
  case LiteralKind::Nativeint:
    valid = fits(64);
    break;
  }
  if (!valid)
    return op->emitOpError("has a value that is no ")
           << stringifyLiteralKind(kind);
  return success();
}

LogicalResult TypeOp::verify() {
  ArrayRef<Attribute> members;
  if (getMembers())
    members = getMembers()->getValue();
  bool valid = members.empty();
  if (getKind() == TypeKind::Variant)
    valid = llvm::all_of(members, llvm::IsaPred<ConstructorAttr>);
  else if (getKind() == TypeKind::Record || getKind() == TypeKind::InlineRecord)
    valid = !members.empty() && llvm::all_of(members, llvm::IsaPred<FieldAttr>);
  if (!valid)
    return emitOpError("has members that do not suit its kind");
  if (getVariances() && getVariances()->size() != getParams().size())
    return emitOpError("expects one variance for each parameter");
  if (getSeal() && !getImplementation())
    return emitOpError("has a seal but describes no type");
  return success();
}

LogicalResult AssumeOp::verify() {
  if (!(*this)->getParentOfType<CheckOp>())
    return emitOpError("must stand inside 'ml.check'");
  return success();
}

LogicalResult ConstOp::verify() {
  return verifyLiteral(*this, getKind(), getValue());
}
LogicalResult PatConstOp::verify() {
  return verifyLiteral(*this, getKind(), getValue());
}
LogicalResult ApplyOp::verify() {
  return verifyLabels(*this, getLabelsAttr(), getArgs().size());
}
LogicalResult TupleOp::verify() {
  return verifyCount(*this, getNumOperands(), 2, SIZE_MAX);
}
LogicalResult TagOp::verify() {
  return verifyCount(*this, getNumOperands(), 0, 1);
}
LogicalResult AssertOp::verify() {
  return verifyCount(*this, getNumOperands(), 0, 1);
}
LogicalResult RecordOp::verify() {
  size_t fields = getFields().size();
  if (fields == 0)
    return emitOpError("expects at least one field");
  return verifyCount(*this, getNumOperands(), fields, fields + 1);
}
LogicalResult PatTupleOp::verify() {
  return verifyCount(*this, getNumResults(), 2, SIZE_MAX);
}
LogicalResult PatTagOp::verify() {
  return verifyCount(*this, getNumResults(), 0, 1);
}
LogicalResult PatLazyOp::verify() {
  return verifyCount(*this, getNumResults(), 1, 1);
}
LogicalResult PatAliasOp::verify() {
  return verifyCount(*this, getNumResults(), 1, 1);
}
LogicalResult PatRecordOp::verify() {
  size_t fields = getFields().size();
  return verifyCount(*this, getNumResults(), std::max<size_t>(fields, 1),
                     fields);
}
