//===- FirstOrderBase.td - Shared by the first-order ops ---*- tablegen -*-===//

#ifndef SLUICE_DIALECT_ML_IR_FIRSTORDERBASE_TD
#define SLUICE_DIALECT_ML_IR_FIRSTORDERBASE_TD

include "mlir/IR/EnumAttr.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/InferTypeOpInterface.td"
include "mlir/Interfaces/SideEffectInterfaces.td"
include "sluice/Dialect/ML/IR/MLTypes.td"

class FO_Op<string mnemonic, list<Trait> traits = []>
    : ML_Op<"fo." # mnemonic, traits> {
  let cppNamespace = "::sluice::ml::fo";
}

// OCaml's `int` without its tag.
def FO_Int : I<63>;
def FO_Number : AnyTypeOf<[F64, I32, I64]>;
def FO_Element : AnyTypeOf<[ML_ValueType, F64]>;
def FO_Any : AnyTypeOf<[ML_ValueType, AnySignlessInteger, F64]>;

def FO_Kind : I32EnumAttr<"Kind", "what a field or an array element holds", [
    // Anything. An array of this kind may turn out to be a flat float array.
    I32EnumAttrCase<"Generic", 0, "generic">,
    // An immediate: it needs no barrier and no root.
    I32EnumAttrCase<"Int", 1, "int">,
    // A value, immediate or not, outside any flat float block. No array is
    // accessed both with this kind and with `int`.
    I32EnumAttrCase<"Pointer", 2, "pointer">,
    // An `f64` in a flat float block.
    I32EnumAttrCase<"Float", 3, "float">]> {
  let cppNamespace = "::sluice::ml::fo";
}

#endif // SLUICE_DIALECT_ML_IR_FIRSTORDERBASE_TD
