//===- Typer.h - The walk for engines beyond ML ---------------------------===//
//
// Types a resolved program bottom up, and tells a `TypeSystem` what flows into
// what. Names, labels, arities and privacy were checked when it was resolved.
// The library comes with its ML types, which are read like a signature.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_TYPER_TYPER_H
#define SLUICE_INFER_TYPER_TYPER_H

#include "../ValueRestriction.h"
#include "TermReader.h"

#include "llvm/ADT/MapVector.h"

namespace sluice::infer {

/// What the cases of one match have taken apart. They share the parts, so all
/// the tags that they name at one position meet in one variant.
struct Positions {
  using Terms = llvm::SmallVector<Term, 2>;
  struct Variant {
    mlir::Operation *first = nullptr;
    llvm::SmallVector<Member, 4> tags;
    llvm::SmallDenseMap<std::pair<Label, unsigned>, Term> payloads =
        llvm::SmallDenseMap<std::pair<Label, unsigned>, Term>();
    /// From `Resolution::closedVariants`, if a pattern here closes it.
    const llvm::SmallVector<Label, 4> *kept = nullptr;
  };
  /// By a subject's term, and the type or the member that was asked of it.
  llvm::SmallDenseMap<std::pair<uint32_t, const void *>, Terms, 8> parts;
  llvm::SmallMapVector<uint32_t, Variant, 1> variants;
};

class Typer {
public:
  Typer(Declarations &declarations, const Resolution &resolution,
        TypeSystem &system, mlir::MLIRContext *context);

  /// False after the engine has reported an error.
  bool typeProgram(mlir::Operation *library, mlir::Operation *program);

private:
  using Terms = Positions::Terms;

  //===--- Typer.cpp ------------------------------------------------------===//

  /// Types an operand, or reads a variable.
  Term infer(mlir::Value value);
  Term inferExpression(mlir::Operation *op);
  Term dispatch(mlir::Operation *op);
  void typeStatement(mlir::Operation *op);
  void typeStatements(mlir::Block &block, mlir::Block::iterator from);
  Term inferYield(mlir::Block &block, mlir::Block::iterator from);
  Term inferYield(mlir::Region &region) {
    return inferYield(region.front(), region.front().begin());
  }
  /// Types the rest of a block, whose value flows into `result`.
  void inferBranch(mlir::Block &block, mlir::Block::iterator from, Term result);
  void bind(mlir::Value value, Term type);
  void bind(mlir::Value value, Binding scheme);
  /// Lets an operand flow into `to`, with the operand's op as the origin.
  void flow(mlir::Value operand, Term from, Term to);
  void check(mlir::Value operand, Declaration &predefined);
  Term constant(Declaration &predefined) {
    return system.apply(predefined.head, {});
  }
  Term literal(ml::LiteralKind kind) {
    return constant(*literals[static_cast<size_t>(kind)]);
  }
  Terms variables(unsigned count);
  bool isExpansive(mlir::Operation *op);
  bool isExpansive(mlir::Region &region);
  const Head &arrowAt(mlir::ArrayAttr labels, unsigned index);

  Term inferFun(ml::FunOp op);
  Term inferApply(ml::ApplyOp op);
  /// One parameter or argument at a time; see `TypeSystem::partialTerm`.
  Term inferCurriedFun(ml::FunOp op, unsigned first);
  Term inferCurriedApply(ml::ApplyOp op, unsigned last);
  Term makeParameter(const Head &arrow);
  Term inferBody(ml::FunOp op);
  Term inferIf(ml::IfOp op);
  Term inferTry(ml::TryOp op);
  Term inferLoop(mlir::Operation *op);

  //===--- Definitions.cpp ------------------------------------------------===//

  /// A definition with a scheme: `let f : 'a. t = ...`.
  struct Annotated {
    ml::AnnotOp annotation;
    TermScope *itemScope = nullptr;
    TermScope::Anonymous anonymous;
  };
  Term readAnnotated(Annotated &definition, bool rigid);
  Binding inferUnderScheme(Annotated &definition);
  /// Types the definition too, unless its scheme has been `inferred`.
  void checkAnnotated(Annotated &definition, Term declared,
                      Binding inferred = {});
  Binding schemeOf(Annotated &definition);
  void typeLet(ml::LetOp op);
  void typeLetRec(ml::LetRecOp op);
  void typeSeal(ml::SealOp op);
  void generalize(mlir::Operation *op, llvm::ArrayRef<Term> roots,
                  bool expansive);
  /// The scheme of what `body` types, in a `let` of its own.
  Binding schemeOf(llvm::function_ref<Term()> body,
                   llvm::function_ref<bool()> isExpansive = nullptr);
  Binding schemeOf(mlir::Value operand);
  /// The scheme of a written type, all of whose variables are quantified.
  Binding schemeOf(mlir::Operation *op, mlir::Type written);
  /// Checks that what `given` makes fits what `wanted` reads with rigid
  /// variables.
  void subsume(mlir::Operation *op, const llvm::Twine &subject,
               llvm::function_ref<Term()> given,
               llvm::function_ref<Term()> wanted);
  Term annotate(mlir::Operation *op, Term value, mlir::Type written);
  Term inferNewtype(ml::NewtypeOp op);
  void confineLocalTypes(ml::NewtypeOp op, Term type);
  Term inferCoerce(ml::CoerceOp op);

  //===--- Schemes.cpp ----------------------------------------------------===//

  /// Types a definition that is not recursive, and returns an instance of it.
  Term unifyAnnotated(Annotated &definition);
  /// Types a `let rec` in which only some have a scheme, and leaves its `let`.
  void unifyGroup(ml::LetRecOp op,
                  llvm::MutableArrayRef<Annotated> definitions);

  //===--- Construction.cpp -----------------------------------------------===//

  /// The constructor that a resolved op names.
  struct Constructor {
    Declaration *type;
    llvm::ArrayRef<mlir::StringAttr> params;
    ml::ConstructorAttr written;
    bool isExtension = false;
  };
  Constructor constructorOf(mlir::ArrayAttr candidates, mlir::StringAttr name);
  /// Null for a record that no type declares.
  Declaration *recordOf(mlir::ArrayAttr candidates);
  /// The type of a member, in a type with these arguments.
  Term readMember(mlir::Type written, llvm::ArrayRef<mlir::StringAttr> params,
                  llvm::ArrayRef<Term> args);
  Term readField(Declaration &record, mlir::StringAttr name,
                 llvm::ArrayRef<Term> args, bool rigid = false);
  /// The type of a polymorphic field, as a nested quantifier.
  Term readQuantified(Declaration &record, mlir::StringAttr name,
                      llvm::ArrayRef<Term> args);
  bool isPolymorphic(Declaration &record, mlir::StringAttr field);
  void checkField(mlir::Operation *op, Declaration &record,
                  mlir::StringAttr name, llvm::ArrayRef<Term> args,
                  llvm::function_ref<Term()> given);
  void writeField(mlir::Operation *op, Declaration &record,
                  mlir::StringAttr name, llvm::ArrayRef<Term> args,
                  mlir::Value value);
  /// A type with this head for a value to flow into. `args` get the arguments
  /// with which its members are then read or written.
  Term demand(const Head &head, Terms &args);
  /// Uses an operand as a value of this type, and returns the type's arguments.
  Terms argumentsOf(mlir::Value operand, Declaration &type);
  /// The type of applying a constructor to parts of these types.
  Term construct(mlir::Operation *op, const Constructor &constructor,
                 mlir::ValueRange parts, llvm::ArrayRef<Term> types);
  Terms inferOperands(mlir::Operation *op);
  Term inferCollection(mlir::Operation *op, Declaration &type);
  Term inferRecord(ml::RecordOp op);
  Term inferStructuralRecord(ml::RecordOp op);
  Term inferField(ml::FieldOp op);
  Term inferSetField(ml::SetFieldOp op);

  //===--- Matching.cpp ---------------------------------------------------===//

  /// Types the cases of a match or of a handler.
  void typeCases(llvm::MutableArrayRef<mlir::Region> cases, Term subject,
                 Term result);
  /// Types the patterns that start a block, and returns the op after them.
  mlir::Block::iterator typePatterns(mlir::Block &block, Term subject,
                                     Positions &positions);
  void typePattern(mlir::Operation *op, Positions &positions);
  void typePatternAnnotation(ml::PatAnnotOp op);
  void typeConstructPattern(ml::PatConstructOp op, Term subject,
                            Positions &positions);
  void typeRecordPattern(ml::PatRecordOp op, Term subject,
                         Positions &positions);
  void typeTagPattern(ml::PatTagOp op, Term subject, Positions &positions);
  void typeOrPattern(ml::PatOrOp op, Term subject, Positions &positions);
  /// Uses `subject` as a value with this head, and returns its arguments.
  Terms takeApart(Term subject, const Head &head, Positions &positions);
  /// Lets each position with tags flow into its cases.
  void settleTags(Positions &positions);
  Term aliasOf(mlir::Value subject);
  /// The one type of a pattern's part, even if an annotation gave it a scheme.
  Term typeOfPart(mlir::Value part);
  /// Binds another name for `part`, as polymorphic as an annotation made that.
  void bindAlias(mlir::Value alias, Term type, mlir::Value part);
  bool alwaysMatches(mlir::Value subject);
  /// Adds the tags whose values surely match this pattern.
  void listSureTags(mlir::Value subject, const Positions::Variant &variant,
                    llvm::SmallVectorImpl<Member> &tags);

  //===--- State ----------------------------------------------------------===//

  Declarations &declarations;
  const Resolution &resolution;
  TypeSystem &system;
  TermReader reader;
  mlir::StringAttr noLabel;
  std::array<Declaration *, ml::getMaxEnumValForLiteralKind() + 1> literals;
  Declaration &unitType, &boolType, &exnType, &listType, &arrayType, &lazyType;

  /// The last of the three that is set says how it is used.
  struct Variable {
    Term type;
    Binding scheme;
    /// Inside its own `let rec`.
    Annotated *annotated = nullptr;
  };
  /// The variables of the current item, and those that earlier ones define.
  llvm::DenseMap<mlir::Value, Variable> scope, topLevel;
  llvm::DenseMap<mlir::Attribute, Binding> exports;
  llvm::DenseMap<mlir::Operation *, bool> expansive;
  TermScope *itemScope = nullptr;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_TYPER_TYPER_H
