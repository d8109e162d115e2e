// Functions, control flow and annotations are checked against their types.
// `ml.assert ()` stands for a value of any type.
// RUN: sluice-opt %s --ml-verify-types --split-input-file --verify-diagnostics

// Every value needs a type.
ml.program {
  // expected-error @+1 {{a type is missing}}
  %0 = ml.const 1
}

// -----

// A literal.
ml.program {
  // expected-error @+1 {{ill-typed IR: in 'ml.const', the literal has the wrong type}}
  %0 = ml.const 1 : !ml<"string">
}

// -----

// A type must be declared.
ml.program {
  // expected-error @+1 {{the type nothing is not declared}}
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"nothing">
}

// -----

// An abbreviation must end.
ml.type @loop [] abstract = !ml<"loop">
ml.program {
  // expected-error @+1 {{an abbreviation is cyclic}}
  %0 = ml.const 1 : !ml<"loop">
}

// -----

// A type variable is rigid.
ml.program {
  // expected-error @+1 {{the body has the wrong type}}
  %0 = ml.fun (%x: !ml<"'a">) { ml.yield %x : !ml<"'a"> } : !ml<"'a -> 'b">
}

// -----

// Labels are part of a type.
ml.program {
  // expected-error @+1 {{the type does not take these parameters}}
  %0 = ml.fun ["~n"] (%x: !ml<"int">) { ml.yield %x : !ml<"int"> } : !ml<"int -> int">
}

// -----

// An argument.
ml.program {
  %0 = ml.const "" : !ml<"string">
  %1 = ml.global @Stdlib.succ : !ml<"int -> int">
  // expected-error @+1 {{argument 1 has the wrong type}}
  %2 = ml.apply %1(%0) : (!ml<"int -> int">, !ml<"string">) -> !ml<"int">
}

// -----

// The library's schemes count.
ml.program {
  // expected-error @+1 {{the type is not an instance of the variable's}}
  %0 = ml.global @Stdlib.fst : !ml<"int * bool -> bool">
}

// -----

// A branch.
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"bool">
  // expected-error @+1 {{a branch has the wrong type}}
  %1 = ml.if %0 { ml.yield %0 : !ml<"bool"> } : (!ml<"bool">) -> !ml<"unit">
}

// -----

// A handler takes an exception.
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int">
  // expected-error @+1 {{the argument of a region has the wrong type}}
  %1 = ml.try { ml.yield %0 : !ml<"int"> } case (%e: !ml<"int">) { ml.yield %e : !ml<"int"> } : !ml<"int">
}

// -----

// Only an exception is raised.
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int">
  // expected-error @+1 {{the operand has the wrong type}}
  %1 = ml.raise %0 : (!ml<"int">) -> !ml<"int">
}

// -----

// An annotation.
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int * bool">
  // expected-error @+1 {{what is annotated has the wrong type}}
  %1 = ml.annot %0 is !ml<"'a * 'a"> : (!ml<"int * bool">) -> !ml<"int * bool">
}

// -----

// A coercion loses no tag.
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"[ `A | `B ]">
  // expected-error @+1 {{the operand's type is not a subtype of the result's}}
  %1 = ml.coerce %0 to !ml<"[ `A ]"> : (!ml<"[ `A | `B ]">) -> !ml<"[ `A ]">
}

// -----

// Nor does it widen what is mutable.
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"[ `A ] array">
  // expected-error @+1 {{the operand's type is not a subtype of the result's}}
  %1 = ml.coerce %0 to !ml<"_"> : (!ml<"[ `A ] array">) -> !ml<"[ `A | `B ] array">
}
