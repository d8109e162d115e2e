// What only IR that is written by hand can get wrong.
// RUN: sluice-opt %s --ml-infer --split-input-file --verify-diagnostics

ml.program {
  // expected-error @below {{is not a term}}
  %0 = arith.constant 1 : i64
}

// -----

// expected-error @below {{cannot stand here in a module of terms}}
%0 = arith.constant 1 : i64

// -----

// expected-error @below {{unbound type constructor u}}
ml.type @t [] abstract = !ml<"u">

// -----

// expected-error @below {{the type constructor list expects 1 argument(s), but is applied to 0}}
ml.type @t [] abstract = !ml<"list">

// -----

// expected-error @below {{the type variable 'a is unbound in this declaration}}
ml.type @t [] variant [#ml.constructor<"A" of !ml<"'a">>]

// -----

// expected-error @below {{a quantifier nested in a type is not supported}}
ml.type @t [] abstract = !ml<"('a. 'a) list">

// -----

ml.program {
  %0 = ml.const 1
  // expected-error @below {{only the variable of a `let` can be given a type scheme}}
  %1 = ml.annot %0 is !ml<"'a. 'a">
}

// -----

ml.program {
  // expected-error @below {{`int` is not a locally abstract type}}
  %0 = ml.newtype @int {
    %1 = ml.const 1
    ml.yield %1
  }
}
