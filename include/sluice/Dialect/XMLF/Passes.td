//===- Passes.td - Passes on xMLF terms --------------------*- tablegen -*-===//

#ifndef SLUICE_DIALECT_XMLF_PASSES_TD
#define SLUICE_DIALECT_XMLF_PASSES_TD

include "mlir/Pass/PassBase.td"

def ReduceTypeApplications : Pass<"xmlf-reduce", "::mlir::ModuleOp"> {
  let summary = "Apply xMLF's six reduction rules for type applications";
  let statistics = [
    Statistic<"reflex", "reflex", "a[id]">,
    Statistic<"trans", "trans", "a[(w, w)]">,
    Statistic<"intro", "intro", "a[intro]">,
    Statistic<"elim", "elim", "(abs a)[elim]">,
    Statistic<"inner", "inner", "(abs a)[inner w]">,
    Statistic<"outer", "outer", "(abs a)[outer w]">,
  ];
}

#endif // SLUICE_DIALECT_XMLF_PASSES_TD
