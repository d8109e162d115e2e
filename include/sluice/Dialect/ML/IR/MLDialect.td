//===- MLDialect.td - The ml dialect -----------------------*- tablegen -*-===//

#ifndef SLUICE_DIALECT_ML_IR_MLDIALECT_TD
#define SLUICE_DIALECT_ML_IR_MLDIALECT_TD

include "mlir/IR/OpBase.td"

def ML_Dialect : Dialect {
  let name = "ml";
  let summary = "OCaml programs, from untyped terms to first-order code";
  let description = [{
    The dialect has two layers. *Terms* are OCaml's expressions and patterns,
    with names resolved and modules applied; they start untyped, and `ml-infer`
    attaches their types. *First-order* ops are what terms are lowered to:
    closed functions over a uniform representation.
  }];
  let cppNamespace = "::sluice::ml";
  let dependentDialects = [
    "::mlir::arith::ArithDialect", "::mlir::cf::ControlFlowDialect"
  ];
  let hasConstantMaterializer = 1;
  let useDefaultAttributePrinterParser = 1;
  let extraClassDeclaration = [{
    /// Adds to a module the library definitions that it names.
    using LibraryLoader = std::function<::mlir::LogicalResult(::mlir::ModuleOp)>;
    /// Installed by the tools; null where no library is at hand.
    LibraryLoader libraryLoader;

    ::mlir::Type parseType(::mlir::DialectAsmParser &parser) const override;
    void printType(::mlir::Type type,
                   ::mlir::DialectAsmPrinter &printer) const override;

  private:
    void registerTypes();
    void registerTermAttrs();
    void registerTermOps();
    void registerFirstOrderOps();
  }];
}

class ML_Op<string mnemonic, list<Trait> traits = []>
    : Op<ML_Dialect, mnemonic, traits>;

#endif // SLUICE_DIALECT_ML_IR_MLDIALECT_TD
