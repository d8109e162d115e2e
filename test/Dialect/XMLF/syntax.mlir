// RUN: sluice-opt %s --split-input-file --verify-diagnostics | FileCheck %s

// CHECK: #xmlf.term<!ml<"'a">, abs "a", abs "b" : !ml<"int">, app (id, bot !ml<"int">, hyp "a", inner elim, outer "c" (intro, elim))>
ml.program {
  %0 = ml.const 1 {xmlf.result = #xmlf.term<!ml<"'a">, abs "a", abs "b" : !ml<"int">, app (id, bot !ml<"int">, hyp "a", inner elim, outer "c" (intro, elim))>}
}

// -----

ml.program {
  // expected-error @+1 {{expected a witness}}
  %0 = ml.const 1 {xmlf.result = #xmlf.term<!ml<"int">, app graft>}
}

// -----

ml.program {
  // expected-error @+1 {{cannot have this "xmlf.partial"}}
  %0 = ml.const 1 {xmlf.partial = []}
}
