//===- Passes.td - Lowering and optimising passes ----------*- tablegen -*-===//
//
// docs/optimiser.md says how they fit together.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_TRANSFORMS_PASSES_TD
#define SLUICE_DIALECT_ML_TRANSFORMS_PASSES_TD

include "mlir/Pass/PassBase.td"

class ML_Pass<string name> : Pass<"ml-" # name, "::mlir::ModuleOp">;

//===--- On terms ---------------------------------------------------------===//

def ResolveVariables : ML_Pass<"resolve-variables"> {
  let summary = "Merge the library into the program, and see through seals, "
                "renamings and annotations";
}

def PruneDefinitions : ML_Pass<"prune-definitions"> {
  let summary = "Erase definitions that have no use and no effect";
}

def HoistFormats : ML_Pass<"hoist-formats"> {
  let summary = "Make each distinct format literal a top-level definition";
}

def Uncurry : ML_Pass<"uncurry"> {
  let summary = "Merge a function with the function that it returns at once";
}

def SpecialiseTypes : ML_Pass<"specialise-types"> {
  let summary = "Copy polymorphic functions for the types that they compare "
                "or keep in arrays";
}

def LowerTerms : ML_Pass<"lower-terms"> {
  let summary = "Replace terms by first-order functions";
  let options = [Option<"optimise", "optimise", "bool", "false",
                        "Generate comparisons for structured types">];
}

#endif // SLUICE_DIALECT_ML_TRANSFORMS_PASSES_TD
