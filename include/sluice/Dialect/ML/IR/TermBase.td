//===- TermBase.td - What term ops share -------------------*- tablegen -*-===//

#ifndef SLUICE_DIALECT_ML_IR_TERMBASE_TD
#define SLUICE_DIALECT_ML_IR_TERMBASE_TD

include "mlir/IR/OpAsmInterface.td"
include "mlir/IR/SymbolInterfaces.td"
include "sluice/Dialect/ML/IR/TermAttrs.td"

def ML_TypeAttr : TypeAttrBase<"::mlir::Type", "an OCaml type",
    CPred<"::sluice::ml::isWrittenType($_self)">>;

def ML_Expression : NativeOpTrait<"Expression"> {
  let cppNamespace = "::sluice::ml::trait";
}
def ML_Pattern : NativeOpTrait<"Pattern"> {
  let cppNamespace = "::sluice::ml::trait";
}

/// Computes one value, which at most one later op of its block consumes.
class ML_ExprOp<string mnemonic, list<Trait> traits = []>
    : ML_Op<mnemonic, traits # [ML_Expression]> {
  let results = (outs ML_Term:$result);
}

/// Defines variables, which `ml.use` reads any number of times.
class ML_BinderOp<string mnemonic, list<Trait> traits = []>
    : ML_Op<mnemonic, traits # [DeclareOpInterfaceMethods<
          OpAsmOpInterface, ["getAsmResultNames"]>]>;

/// Tests its first operand and names its parts.
class ML_PatternOp<string mnemonic, list<Trait> traits = []>
    : ML_Op<"pat." # mnemonic, traits # [ML_Pattern]>;

/// At most one block.
def ML_OptionalRegion : MaxSizedRegion<1>;

#endif // SLUICE_DIALECT_ML_IR_TERMBASE_TD
