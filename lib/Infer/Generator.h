//===- Generator.h - Constraints out of terms -----------------------------===//
//
// One walk gives the solver every constraint, on shapes and levels alike, and
// elaborates what only types can decide: labels, formats, and shared names.
//
// Ops stand in the order they run, but OCaml types them in another, and passes
// the expected type inwards. So an operand is typed when its user asks for it.
// Effects go the other way: each op says what context it needs and what it may
// raise, and a block chains these in the order of its ops.
//
// After the first error every rule still returns a valid node, and the walk
// ends at the next op. The rules are stated in docs/typing.md.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_GENERATOR_H
#define SLUICE_INFER_GENERATOR_H

#include "Primitives.h"
#include "Resolution.h"
#include "Survey.h"
#include "Types.h"
#include "ValueRestriction.h"

#include "sluice/Flow/Leaks.h"
#include "sluice/Infer/Passes.h"

namespace sluice {
struct FormatStep;
} // namespace sluice

namespace sluice::infer {

using flow::Rule;

/// OCaml's numbers.
enum class Warning : uint8_t {
  PartialApplication = 5,
  NotExhaustive = 8,
  UnusedCase = 11
};

/// What running some code does besides giving a value. Null parts say that it
/// has no effect, and raises nothing.
struct Effect {
  /// Whatever decides if the code runs must flow into this.
  Node pc;
  /// For each exception, the level of its being raised and of its payload.
  Node row;
};

struct Variable {
  /// One of the two is set.
  Node node;
  solver::Scheme scheme;
  Shape shape;
  /// How many parameters it is written with, if a `fun` defines it.
  uint16_t parameters = 0;
  /// It is a parameter whose labels are known only from a call of it.
  bool hasGuessedLabels = false;
  /// If it is a primitive under another name: which, and at what type.
  const Primitive *primitive = nullptr;
  mlir::Type declared;
};

/// A constructor of a variant type or of an extensible one.
struct Constructor {
  Declaration *type = nullptr;
  unsigned index = 0;
  Extension *extension = nullptr;

  explicit operator bool() const { return type; }
  llvm::ArrayRef<mlir::Type> args() const {
    return (extension ? ml::ExceptionOp(extension->op).getConstructor()
                      : type->constructor(index))
        .getArgs();
  }
};

/// What typing a pattern finds, and needs to know.
struct PatternState {
  /// The levels that decide whether it matches, each as the content of a node.
  llvm::SmallVector<Node, 4> tests;
  /// The polymorphic variants that it looks at.
  llvm::SmallVector<std::pair<ml::PatTagOp, Shape>, 0> tags;
  /// In a handler: the exception, and the row that it comes from.
  Node caught, caughtRow;
};

/// How `convert` relates two nodes whose shapes differ.
struct Conversion {
  mlir::Operation *op;
  /// The types of this seal stand for their implementations.
  std::optional<uint64_t> seal;
  /// For `:>`: private types may be opened, and variants widened.
  bool coerces = false, opensPrivate = false;
  /// Quantified variables on one side, each with a node for its instance.
  llvm::SmallVector<std::pair<Shape, Node>, 2> quantified;
  llvm::SmallVector<std::pair<Node, Node>, 0> inProgress;
};

class Generator {
public:
  Generator(Declarations &declarations, solver::Solver &solver,
            flow::Policy *policy, const Survey &survey, bool tracing);

  /// Each of these returns false after reporting an error.
  bool checkDeclarations();
  bool typeSection(mlir::Region &items, bool isLibrary);
  /// Elaborates the program without judging its types, and gives them to none
  /// of its values.
  bool resolveSection(mlir::Region &items, Resolution &found);
  /// Adds the constraints on what the program as a whole leaves uncaught.
  void finishProgram();
  /// Reports, at `op`, types that have grown too large. False after any error.
  bool checkLimits(mlir::Operation *op);
  /// Puts the inferred types on the IR.
  bool attachTypes(bool allowWeak);
  /// After `resolveSection` and another engine: refuses an exported variable
  /// whose type has a weak variable that neither that engine nor ML has solved.
  bool checkExports();
  /// Puts flow schemes on the program's top-level variables.
  void attachFlowTypes();
  /// One comes before the walk, and the other after it, even if it fails.
  void openQuery(Query &given);
  void answerQuery();

  solver::Scheme schemeOf(mlir::Value variable) {
    return variables.lookup(variable).scheme;
  }
  /// Says which warnings to give. There are none without it.
  decltype(Options::severityAt) severityAt;
  /// When tracing: the cause of each origin.
  std::vector<flow::Cause> causes;

private:
  //===--- The walk: Generator.cpp ----------------------------------------===//

  /// Types an operand, or reads a variable. A null `expected` is no hint.
  Node infer(mlir::Value value, Shape expected = {});
  Node inferExpression(mlir::Operation *op, Shape expected);
  Node dispatch(mlir::Operation *op, Shape expected);
  void typeStatement(mlir::Operation *op);
  void typeStatements(mlir::Block &block, mlir::Block::iterator from);
  /// Types the rest of a block and the value that it yields.
  Node inferYield(mlir::Block &block, mlir::Block::iterator from,
                  Shape expected);

  void record(mlir::Value value, Node node);
  /// Lets the content of a value that `query` asks about flow into `watched`.
  void watch(mlir::Value value, Node node);
  Query *query = nullptr;
  Node watched;
  solver::Scheme watchedScheme;
  void bind(mlir::Value value, Node node);
  Node read(mlir::Value variable);
  mlir::Value resolve(mlir::Operation *use);
  Node inferUse(mlir::Operation *op);
  Node literal(ml::LiteralKind kind);

  mlir::InFlightDiagnostic error(mlir::Operation *op);
  /// An error in types, which resolving forgives.
  mlir::InFlightDiagnostic mismatch(mlir::Operation *op);
  Node poison() { return solver.fresh(solver.freshShape()); }
  /// Unifies, or reports that the expression or pattern has the wrong type.
  bool expect(mlir::Operation *op, Shape actual, Shape expected);
  /// Expects `node` to have `head`. If a clash is forgiven, puts another node
  /// in its place.
  bool expectHead(mlir::Operation *op, Node &node, const Head &head);
  void reportClash(mlir::Operation *op, llvm::StringRef subject, Shape actual,
                   llvm::StringRef object, Shape expected);
  bool warns(Warning warning, mlir::Location loc);
  void warn(Warning warning, mlir::Location loc, const llvm::Twine &text);
  void warnIfPartial(mlir::Location loc, Node discarded);
  Shape readType(mlir::Operation *op, mlir::Type type, TypeScope &scope);
  /// Reads an annotation, whose named variables belong to the enclosing item.
  Shape readAnnotation(mlir::Operation *op, mlir::Type type);

  Shape shapeOf(Node node) { return solver.shapeOf(node); }
  const Head *headOf(Shape shape) {
    return shape ? infer::headOf(solver, shape) : nullptr;
  }
  /// The declared type that `shape` is known to be, or null.
  Declaration *declarationOf(Shape shape);
  /// `head` applied to fresh variables; or `hint`, if that has this head.
  Shape instance(const Head &head, Shape hint = {});
  /// A named slot of a node, or null if it has none or levels are not kept.
  Node slot(Node node, Slot name);
  /// The same, of a node that is only read. Null if the slot says nothing.
  Node peek(Node node, Slot name);
  Node atom() { return solver.freshAtom(); }
  Node row() { return solver.freshAtom(Kind::AtomRow); }
  /// A new node that is above `node` and guarded by `level`.
  Node guarded(Node node, Node level);
  void equate(Node a, Node b);
  /// Says why the constraints that follow are made.
  void because(mlir::Location loc, Rule rule, llvm::StringRef name = {});
  void because(mlir::Operation *op, Rule rule, llvm::StringRef name = {}) {
    if (tracing)
      because(op->getLoc(), rule, name);
  }
  /// The name under which an operand's variable or field was written, if any.
  llvm::StringRef nameOf(mlir::Value operand);

  //===--- Effects.cpp ----------------------------------------------------===//

  void perform(mlir::Operation *op, Effect effect);
  /// Runs `body`, and chains the effects that it performs.
  Effect collect(llvm::function_ref<void()> body);
  Effect chain(size_t first);
  /// Adds `branch` to `whole`, as one of several that may run.
  void addBranch(Effect &whole, Effect branch);
  /// Adds the part of `from` at each of `labels` to `to`, as that of a local
  /// exception that no handler can name.
  void addStrays(Node from, Node to, llvm::ArrayRef<Label> labels);
  /// Says that `op` raises a predefined exception, if `levels` decide so.
  void raiseIf(mlir::Operation *op, llvm::StringRef exception,
               llvm::ArrayRef<Node> levels);
  Label labelOf(llvm::StringRef exception);

  //===--- Control.cpp ----------------------------------------------------===//

  Node inferIf(ml::IfOp op, Shape expected);
  Node inferMatch(ml::MatchOp op, Shape expected);
  Node inferLoop(mlir::Operation *op);
  Node inferAssert(ml::AssertOp op);
  Node inferLazy(ml::LazyOp op, Shape expected);
  Node force(mlir::Operation *op, Node lazy);
  /// Types a region as a branch whose value flows into `result`.
  Effect inferBranch(mlir::Block &block, mlir::Block::iterator from,
                     Node result);
  /// Types a case's `when`, if `from` is one, and moves past it.
  Node inferGuard(mlir::Block::iterator &from, Effect &effect);

  //===--- Exceptions.cpp -------------------------------------------------===//

  Node inferRaise(ml::RaiseOp op);
  Node inferTry(ml::TryOp op, Shape expected);
  Node inferHandler(mlir::Block &block, Node raised, Node result,
                    Effect &whole);
  /// An exception value that may be anything in `raised`.
  Node caughtFrom(Node raised);
  /// The arguments of an extension constructor, whose content has `level`.
  void payloadOf(Extension &extension, Node value, Node level,
                 llvm::SmallVectorImpl<Node> &args);

  //===--- Bindings.cpp, ValueRestriction.cpp -----------------------------===//

  void typeLet(ml::LetOp op);
  void typeLetRec(ml::LetRecOp op);
  void typeDeclared(mlir::Operation *op, mlir::Type declared);
  void typeCheck(ml::CheckOp op);
  /// The right side of a `let`, with its scheme if one is written.
  struct Definition {
    Node node;
    ml::AnnotOp annotation;
    TypeScope scope;
    llvm::SmallVector<Shape, 2> rigid, instances;
  };
  void openDefinition(Definition &definition, mlir::Value value);
  void inferDefinition(Definition &definition, mlir::Value value);
  void closeDefinition(Definition &definition);
  Node instantiateRecursive(mlir::Operation *op, Definition &definition);
  Shape approximate(mlir::Value value);
  void generalize(mlir::Operation *op, llvm::ArrayRef<Node> roots,
                  Effect effect, bool expansive);
  /// Runs `body` as a `let` that generalises nothing, for its rigid variables.
  Node confine(llvm::function_ref<Node()> body);
  Node inferNewtype(ml::NewtypeOp op);
  Node inferDo(ml::DoOp op, Shape expected);
  bool isExpansive(mlir::Operation *op);
  bool isExpansive(mlir::Region &region);
  /// After a top-level item, whose values start at `typed[first]`: checks that
  /// no weak variable has come to name a type that was declared after it.
  void checkWeakVariables(mlir::Operation *let, size_t first);
  /// Whether `op` calls a primitive that always gives the same value.
  bool isConstantCall(mlir::Operation *op);
  /// Whether some part of `shape` satisfies `test`.
  bool mentions(Shape shape, llvm::function_ref<bool(Shape)> test);

  //===--- Functions.cpp, Labels.cpp, Formats.cpp -------------------------===//

  Node inferFun(ml::FunOp op, Shape expected);
  Node inferApply(ml::ApplyOp op, Shape expected);
  /// `pending` is how many parameters the function is known to be written with.
  Node applyOne(ml::ApplyOp op, Node function, Node arg, unsigned pending = 0);
  /// Only a function whose type is known takes its labels in any order.
  void checkLabelOrder(ml::ApplyOp op, mlir::Value callee, Shape shape);
  /// Types an argument, leaving out its optional parameters if `expected` has
  /// none.
  Node inferArgument(mlir::OpOperand &operand, Shape expected);
  /// Puts the arguments in the order of the parameters. If some are skipped,
  /// returns the function that replaces `op`.
  ml::FunOp arrangeArguments(ml::ApplyOp op, Node callee);
  /// Makes operands run in this order, just before `user`.
  void reorder(mlir::Operation *user, llvm::ArrayRef<mlir::Value> operands);
  Node inferConst(ml::ConstOp op, Shape expected);
  /// These four return null where the format's ops must be typed one by one.
  Node composeFormat(llvm::ArrayRef<FormatStep> steps);
  solver::Scheme schemeOfFormat(llvm::ArrayRef<FormatStep> steps);
  /// If the library's `callee` is given a format literal, an instance that has
  /// the flows of that argument already. Sets `position` to the argument's.
  Node instantiateWithFormat(ml::ApplyOp op, const Variable &callee,
                             unsigned &position);
  /// The scheme of what `build` makes out of global schemes.
  solver::Scheme generalizeGlobally(llvm::function_ref<Node()> build);
  mlir::StringAttr labelAt(mlir::ArrayAttr labels, unsigned index) {
    return labels ? mlir::cast<mlir::StringAttr>(labels[index]) : noLabel;
  }

  //===--- Primitives.cpp -------------------------------------------------===//

  Node inferPrimitiveCall(ml::ApplyOp op, const Variable &callee,
                          Shape &calleeShape);
  /// Adds a primitive's flows to the function type `function`.
  void constrainPrimitive(mlir::Operation *op, const Primitive &primitive,
                          Node function);
  void applyPrimitive(mlir::Operation *op, const Primitive &primitive,
                      llvm::ArrayRef<Node> args, Node result);
  /// A node of rank 0 for some state of the runtime.
  Node stateOf(llvm::StringRef name);
  friend class PrimitiveCall;

  //===--- Data.cpp, Members.cpp ------------------------------------------===//

  Node inferTuple(ml::TupleOp op, Shape expected);
  Node inferCollection(mlir::Operation *op, const Head &head, Shape expected);
  Node inferConstruct(ml::ConstructOp op, Shape expected);
  Node inferTag(ml::TagOp op, Shape expected);
  Node inferRecord(ml::RecordOp op, Shape expected);
  Node inferField(ml::FieldOp op);
  Node inferSetField(ml::SetFieldOp op);
  /// An inline record is no value by itself: InlineRecords.cpp.
  bool isInlineRecord(Shape shape);
  void checkInlineRecord(mlir::Operation *op, Shape actual, Shape expected);
  void checkInlineArgument(mlir::Value argument, Shape expected);
  /// Records that no type declares: StructuralRecords.cpp.
  bool isStructural(mlir::Operation *op, Shape known);
  Node inferStructuralRecord(ml::RecordOp op, Node base);
  /// The field of a value, which is required to have it.
  Node structuralField(mlir::Operation *op, Node record,
                       mlir::StringAttr field);
  Shape openSeal(Shape shape, uint64_t seal);
  /// Several parts given to a constructor of one argument form a tuple.
  bool spreadTuple(mlir::Operation *op, unsigned parts,
                   llvm::SmallVectorImpl<Node> &args);
  /// A variant that has at least this tag. Returns its shape and the entry's.
  std::pair<Shape, Shape> variantWith(mlir::StringAttr tag, Shape presence,
                                      bool hasPayload);
  Node payloadOf(Node variant, mlir::StringAttr tag);

  /// Choose among the `candidates` of `op`, and leave only the one chosen.
  Constructor chooseConstructor(mlir::Operation *op, mlir::StringAttr name,
                                Shape expected);
  Declaration *chooseRecord(mlir::Operation *op, mlir::StringAttr field,
                            Shape expected);
  std::optional<unsigned> findField(mlir::Operation *op, Declaration &record,
                                    mlir::StringAttr field);
  bool checkArity(mlir::Operation *op, mlir::StringAttr name, size_t arity,
                  size_t given);
  /// The types of a field or of a constructor's arguments, in the value `self`.
  void memberOf(Declaration &type, unsigned index, Node self,
                llvm::SmallVectorImpl<Node> &out, bool onlyRead = false);
  /// When tracing, puts on the path that `member` has slots that were united.
  Node noteShared(Declaration &type, const Template *written, Node member);
  Node fieldOf(Declaration &record, unsigned index, Node self,
               bool onlyRead = false);
  /// Reads a field, at an instance if it is polymorphic.
  Node readField(mlir::Operation *op, Declaration &record, unsigned index,
                 Node self);
  /// Types the value given to a field, and returns the field.
  Node writeField(mlir::OpOperand &value, Declaration &record, unsigned index,
                  Node self);
  /// A scope in which the declaration's parameters are those of `self`.
  TypeScope scopeOf(llvm::ArrayRef<mlir::StringAttr> params, Node self,
                    mlir::Type member);
  Node instantiate(const Template *type,
                   llvm::function_ref<Node(unsigned)> parameter,
                   unsigned arity);
  /// The representation of a node of an opaque type.
  Node reveal(Node node);

  //===--- Patterns.cpp, Coverage.cpp -------------------------------------===//

  /// Types the patterns that start a block, and returns the op after them.
  mlir::Block::iterator typePatterns(mlir::Block &block, Node subject,
                                     PatternState &state);
  void typePattern(mlir::Operation *op, PatternState &state);

  void typeConstructPattern(ml::PatConstructOp op, Node subject,
                            PatternState &state);
  void typeRecordPattern(ml::PatRecordOp op, Node subject);
  void typeOrPattern(ml::PatOrOp op, Node subject, PatternState &state);
  mlir::Operation *expandTags(ml::PatTagsOp op);
  Node aliasOf(mlir::Value subject);
  /// Closes or opens the variants that these cases look at, as OCaml does.
  void settleTags(llvm::ArrayRef<mlir::Value> subjects, PatternState &state);
  /// Whether some value matches none of the patterns.
  bool isPartial(llvm::ArrayRef<mlir::Value> subjects);
  /// Checks that a case `-> .` matches nothing which those `before` it leave.
  void checkRefutation(llvm::ArrayRef<mlir::Value> before, mlir::Value subject);
  /// Warns of a value that no case matches, and of cases that match none. True
  /// if it has found that every value is matched.
  bool warnAboutCases(mlir::Operation *op,
                      llvm::MutableArrayRef<mlir::Region> cases);
  friend class Coverage;

  //===--- Signatures.cpp, Marks.cpp --------------------------------------===//

  void typeSeal(ml::SealOp op);
  void checkDescription(Declaration &declaration);
  void checkDescription(Extension &extension);
  Node inferAnnot(ml::AnnotOp op, Shape expected);
  Node inferCoerce(ml::CoerceOp op);
  /// `from ≤ to`, where the shapes agree only as `conversion` allows.
  bool convert(Node from, Node to, Conversion &conversion);
  bool convertVariant(Node from, Node to, Conversion &conversion);
  Node inferMark(ml::MarkOp op, Shape expected);
  /// Gives an error if `shape` has, or comes to have, one of `traits`.
  void refuseIf(mlir::Operation *op, Shape shape, solver::Traits traits,
                llvm::StringRef message);
  /// Bounds the parts of `node` that are marked in `written`.
  void applyMarks(mlir::Operation *op, mlir::Type written, Node node);

  //===--- State ----------------------------------------------------------===//

  Declarations &declarations;
  solver::Solver &solver;
  /// Null if levels are not kept.
  flow::Policy *policy;
  const Survey &survey;
  mlir::MLIRContext *context;
  ShapeReader reader;
  const bool tracing;
  bool failed = false, inLibrary = false, hasInlineRecords = false;
  /// Set while resolving.
  Resolution *resolution = nullptr;

  mlir::StringAttr noLabel;
  Shape unitShape, boolShape, exnShape;
  std::array<Shape, ml::getMaxEnumValForLiteralKind() + 1> literalShapes;
  const Head *listHead, *arrayHead, *optionHead, *lazyHead;

  llvm::DenseMap<mlir::Value, Variable> variables;
  llvm::DenseMap<mlir::StringAttr, mlir::Value> exports;
  /// The variables of a `let rec` that have a scheme of their own.
  llvm::DenseMap<mlir::Value, Definition *> polymorphic;
  TypeScope *itemScope = nullptr;
  /// The weak variables that are still unknown, each with its top-level
  /// variable.
  std::vector<std::pair<Shape, mlir::Value>> weakVariables;
  /// The furthest place in the source that a top-level `let` has been seen at.
  mlir::FileLineColRange furthestLet;
  /// The rank of the innermost function's body.
  unsigned functionRank = 0;
  /// The effects of the ops typed so far, in the blocks that are open.
  std::vector<std::pair<mlir::Operation *, Effect>> effects;
  llvm::StringMap<Node> states;
  /// By the names of its combinators, the scheme of a format; or, after a
  /// function's name and a position, of that function given the format there.
  llvm::StringMap<solver::Scheme> formatSchemes;
  llvm::DenseSet<std::pair<mlir::Attribute, unsigned>> warned;
  /// The scheme of the definition being typed, which has been read already.
  ml::AnnotOp openAnnotation;

  /// The shape of each value, for `attachTypes`. A null value starts an item.
  struct Typed {
    mlir::Value value;
    Shape shape;
    solver::Scheme scheme;
  };
  std::vector<Typed> typed, resolvedExports;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_GENERATOR_H
