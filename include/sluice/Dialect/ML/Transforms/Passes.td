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

def WeakenTypes : ML_Pass<"weaken-types"> {
  let summary = "Keep only what the types of an engine beyond ML promise";
}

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
  let summary = "Copy polymorphic functions for the types that they compare, "
                "hash or keep in arrays";
}

def LowerTerms : ML_Pass<"lower-terms"> {
  let summary = "Replace terms by first-order functions";
  let options = [Option<"optimise", "optimise", "bool", "false",
                        "Generate comparisons for structured types">];
}

//===--- On first-order code ----------------------------------------------===//

def PropagateValues : ML_Pass<"propagate-values"> {
  let summary = "Fold and share computations, decide repeated tests, and call "
                "known closures directly";
}

def ThreadJumps : ML_Pass<"thread-jumps"> {
  let summary = "Skip the test, and the allocation, of a constructor that is "
                "known on the way to it";
}

def PromoteReferences : ML_Pass<"promote-references"> {
  let summary = "Replace mutable blocks that stay in their function by values";
}

def PromoteGlobals : ML_Pass<"promote-globals"> {
  let summary = "Replace top-level references by mutable globals";
}

def FuseLists : ML_Pass<"fuse-lists"> {
  let summary = "Make one traversal of a pipeline of list functions";
}

def Inline : ML_Pass<"inline"> {
  let summary = "Inline small functions, copy others for the closures that "
                "they are given, and simplify the results";
  let options = [
    Option<"specialise", "specialise", "bool", "true",
           "Copy functions for known closure arguments">,
    Option<"threshold", "threshold", "unsigned", "60",
           "The size up to which a function is inlined">,
    ListOption<"without", "without", "std::string",
               "Passes to leave out when simplifying">
  ];
}

def SinkAllocations : ML_Pass<"sink-allocations"> {
  let summary = "Do nothing: the name is kept for the pipelines that have it";
}

def PruneSymbols : ML_Pass<"prune-symbols"> {
  let summary = "Erase the functions and globals that no effect depends on";
}

def CheckStack : ML_Pass<"check-stack"> {
  let summary = "Test the stack in recursive functions, if the program could "
                "catch Stack_overflow";
}

def Unbox : ML_Pass<"unbox"> {
  let summary = "Pass numbers and small blocks in their parts, round loops and "
                "across calls";
}

def TailModCons : ML_Pass<"tail-mod-cons"> {
  let summary = "Make loops of recursive calls under constructors";
}

def TailModAdd : ML_Pass<"tail-mod-add"> {
  let summary = "Make loops of recursive calls under integer additions";
}

def UnrollRecursion : ML_Pass<"unroll-recursion"> {
  let summary = "Inline a small recursive function into itself";
}

def InlineBaseCases : ML_Pass<"inline-base-cases"> {
  let summary = "Test for a recursive function's base case before calling it";
}

def HoistChecks : ML_Pass<"hoist-checks"> {
  let summary = "Remove bounds checks from inner loops, by proof or by testing "
                "once before the loop";
}

#endif // SLUICE_DIALECT_ML_TRANSFORMS_PASSES_TD
