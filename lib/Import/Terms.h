//===- Terms.h - Expressions, patterns and bindings -----------------------===//
//
// Each function adds ops where the importer's builder stands. Syntax is read
// from left to right, so that the first error is the one reported, whatever
// order the ops run in.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_TERMS_H
#define SLUICE_LIB_IMPORT_TERMS_H

#include "Importer.h"

namespace sluice::import {

//===--- Patterns.cpp -----------------------------------------------------===//

/// A variable that a pattern or a `let` introduces.
struct Binder {
  syntax::Name name;
  mlir::Value value;
  /// Null until the binder is in scope.
  Variable *variable = nullptr;
  Warning ifUnused = Warning::UnusedVariableStrict;
  unsigned arity = 0;
};
using Binders = llvm::SmallVector<Binder, 4>;

/// Matches `subject`, and adds the pattern's variables to `binders`.
void importPattern(Importer &in, const syntax::Pattern &pattern,
                   mlir::Value subject, Binders &binders);
/// The same for `p1 | p2 | ...`.
void importAlternatives(Importer &in,
                        llvm::ArrayRef<const syntax::Pattern *> alternatives,
                        mlir::Value subject, Binders &binders);
/// Lists the operands of nested or-patterns.
void collectAlternatives(
    const syntax::Pattern &pattern,
    llvm::SmallVectorImpl<const syntax::Pattern *> &alternatives);
/// Lists a pattern's variables, with no values.
void collectBinders(const syntax::Pattern &pattern, Binders &binders);
/// The pattern under any type annotations.
const syntax::Pattern &stripAnnotations(const syntax::Pattern &pattern);

void checkDistinct(Importer &in, llvm::ArrayRef<Binder> binders);
void bindAll(Importer &in, llvm::MutableArrayRef<Binder> binders);
/// Checks how variables were used, once their scope has ended.
void checkUses(Importer &in, llvm::ArrayRef<Binder> binders);

std::pair<ml::LiteralKind, mlir::Attribute>
importLiteral(Importer &in, const syntax::Constant &constant);

//===--- Expressions.cpp --------------------------------------------------===//

enum class Order : uint8_t { RightToLeft, LeftToRight };

/// Imports the last expression of a block, where sequences are laid out flat.
mlir::Value importExpr(Importer &in, const syntax::Expr &expr);
/// Imports an expression as one tree of ops. `order` is that of the parts of a
/// tuple, if the expression is one.
mlir::Value importOperand(Importer &in, const syntax::Expr &expr,
                          Order order = Order::RightToLeft);
/// `(value : type)`. If the type is quantified, the op stands in an `ml.do`, so
/// that no `let` takes it for the scheme of its variable.
mlir::Value importAnnotated(Importer &in, syntax::Range range,
                            const syntax::Type &type,
                            llvm::function_ref<mlir::Value()> importValue);
/// Gives a region one block, which yields the expression.
void importBlock(Importer &in, mlir::Region &region, const syntax::Expr &expr);

/// Makes each operand that is imported run before those that came earlier.
class ReversedOperands {
public:
  explicit ReversedOperands(Importer &in);
  /// Moves the builder to the front of the operands so far.
  void next();

private:
  mlir::OpBuilder &builder;
  mlir::OpBuilder::InsertionGuard guard;
  mlir::Operation *previous = nullptr;
};

//===--- Matches.cpp ------------------------------------------------------===//

mlir::Value importMatch(Importer &in, const syntax::MatchExpr &expr);
mlir::Value importTry(Importer &in, const syntax::TryExpr &expr);
/// Matches a variable against the cases of a `function`.
mlir::Value importCases(Importer &in, mlir::Value variable,
                        const syntax::FunctionExpr &expr);

//===--- Functions.cpp ----------------------------------------------------===//

/// Imports `fun` or `function`.
mlir::Value importFunction(Importer &in, const syntax::Expr &expr);
mlir::Value importNewType(Importer &in, const syntax::NewTypeExpr &expr);
/// How many parameters the expression is written with: 0 if it is no function.
unsigned getArity(const syntax::Expr &expr);

//===--- Applications.cpp -------------------------------------------------===//

mlir::Value importIdent(Importer &in, const syntax::IdentExpr &expr);
mlir::Value importApply(Importer &in, const syntax::ApplyExpr &expr);
mlir::Value importLetOp(Importer &in, const syntax::LetOpExpr &expr);

//===--- Bindings.cpp -----------------------------------------------------===//

/// Binds `pattern` to what `importValue` yields. A failure to match is
/// reported at `site`.
ml::LetOp importLet(Importer &in, const syntax::Pattern &pattern,
                    syntax::Range site,
                    llvm::function_ref<mlir::Value()> importValue,
                    Binders &binders);
/// Imports a chain of `let ... in`, and the body that ends it.
mlir::Value importLetChain(Importer &in, const syntax::LetExpr &expr);
void importLetItem(Importer &in, const syntax::LetItem &item);
void importEvalItem(Importer &in, const syntax::EvalItem &item);

//===--- RecursiveValues.cpp ----------------------------------------------===//

/// Checks that no definition needs a value before that value exists.
void checkRecursiveValues(Importer &in, ml::LetRecOp op,
                          llvm::ArrayRef<syntax::Binding> bindings);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_TERMS_H
