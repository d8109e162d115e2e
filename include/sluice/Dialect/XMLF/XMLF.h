//===- XMLF.h - Type abstractions and applications on ml terms ------------===//
//
// The explicit language of MLF. Its types are the `ml` dialect's: ⊥ is the
// empty join, `'a. t` is ∀(α ≥ ⊥) t, and rigid bounds are inlined.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_XMLF_XMLF_H
#define SLUICE_DIALECT_XMLF_XMLF_H

#include "mlir/IR/BuiltinAttributes.h"
#include "mlir/IR/Dialect.h"

namespace sluice::xmlf {

/// The eight instance rules, each with its type computation.
enum class Rule : uint8_t {
  /// ε
  Reflex,
  /// φ; φ, with two or more `parts`.
  Trans,
  /// ⊲ σ, where σ is the `argument`.
  Bot,
  /// α ⊳, where α is the `name`.
  Hyp,
  /// ∀(≥ φ)
  Inner,
  /// ∀(α ≥) φ
  Outer,
  /// N
  QuantElim,
  /// O
  QuantIntro,
};

class WitnessAttr;

} // namespace sluice::xmlf

#include "sluice/Dialect/XMLF/XMLFDialect.h.inc"
#define GET_ATTRDEF_CLASSES
#include "sluice/Dialect/XMLF/XMLFAttrs.h.inc"

namespace sluice::xmlf {

inline constexpr llvm::StringLiteral resultName = "xmlf.result",
                                     subjectName = "xmlf.subject",
                                     partialName = "xmlf.partial",
                                     abstractionsName = "xmlf.abstractions",
                                     variablesName = "xmlf.variables";
inline constexpr llvm::StringLiteral attributeNames[] = {
    resultName, subjectName, partialName, abstractionsName, variablesName};
/// On a type, and not on a term.
inline constexpr llvm::StringLiteral openedName = "xmlf.opened";

/// Makes witnesses, leaving out the steps that do nothing.
struct WitnessBuilder {
  mlir::MLIRContext *context;

  WitnessAttr reflex() const { return make(Rule::Reflex); }
  WitnessAttr trans(llvm::ArrayRef<WitnessAttr> steps) const;
  WitnessAttr bot(mlir::Type type) const { return make(Rule::Bot, {}, type); }
  WitnessAttr hyp(mlir::StringAttr name) const { return make(Rule::Hyp, name); }
  WitnessAttr inner(WitnessAttr step) const {
    return step == reflex() ? step : make(Rule::Inner, {}, {}, step);
  }
  WitnessAttr outer(mlir::StringAttr name, WitnessAttr step) const {
    return step == reflex() ? step : make(Rule::Outer, name, {}, step);
  }
  WitnessAttr elim() const { return make(Rule::QuantElim); }
  WitnessAttr intro() const { return make(Rule::QuantIntro); }

  WitnessAttr make(Rule rule, mlir::StringAttr name = {}, mlir::Type type = {},
                   llvm::ArrayRef<WitnessAttr> parts = {}) const {
    return WitnessAttr::get(context, rule, name, type, parts);
  }
};

mlir::Type getBottom(mlir::MLIRContext *context);
/// ∀(name ≥ bound) body
mlir::Type getForall(mlir::StringAttr name, mlir::Type bound, mlir::Type body);

/// The use that makes `value` a subterm of another expression, or null.
mlir::OpOperand *getParentTerm(mlir::Value value);

/// Removes all that this dialect has put on the ops under `root`.
void erase(mlir::Operation *root);

} // namespace sluice::xmlf

#endif // SLUICE_DIALECT_XMLF_XMLF_H
