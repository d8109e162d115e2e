// Generalisation, instantiation and signatures are checked.
// `ml.assert ()` stands for a value of any type.
// RUN: sluice-opt %s --ml-verify-types --split-input-file --verify-diagnostics

// An instance.
ml.program {
  %id = ml.external "id" !ml<"'a -> 'a"> = "%identity" : !ml<"'a. 'a -> 'a">
  // expected-error @+1 {{the type is not an instance of the variable's}}
  %0 = ml.use %id : (!ml<"'a. 'a -> 'a">) -> !ml<"int -> bool">
}

// -----

// An instance of a row keeps within its bounds.
ml.program {
  %f = ml.external "f" !ml<"[< `A ] -> unit"> = "%ignore" : !ml<"'a. [< `A ] -> unit">
  // expected-error @+1 {{the type is not an instance of the variable's}}
  %0 = ml.use %f : (!ml<"'a. [< `A ] -> unit">) -> !ml<"[ `B ] -> unit">
}

// -----

// A primitive has the scheme that is declared.
ml.program {
  // expected-error @+1 {{the scheme of a variable is not that of its definition}}
  %id = ml.external "id" !ml<"'a -> 'a"> = "%identity" : !ml<"'a 'b. 'a -> 'b">
}

// -----

// A variable has the scheme of its definition.
ml.program {
  // expected-error @+1 {{the scheme of a variable is not that of its definition}}
  %x = ml.let ["x"] {
    %0 = ml.const 1 : !ml<"int">
    ml.yield %0 : !ml<"int">
  } : !ml<"'a. 'a">
}

// -----

// The environment's variables are not generalised.
ml.program {
  %0 = ml.fun (%x: !ml<"'a">) {
    %y = ml.let ["y"] {
      // expected-error @+1 {{the type is not an instance of the variable's}}
      %1 = ml.use %x : (!ml<"'a">) -> !ml<"'a">
      ml.yield %1 : !ml<"'a">
    } : !ml<"'a. 'a">
    ml.yield %x : !ml<"'a">
  } : !ml<"'a -> 'a">
}

// -----

// The value restriction.
ml.program {
  // expected-error @+1 {{the value restriction forbids this scheme}}
  %cell = ml.let ["cell"] {
    %0 = ml.list() : !ml<"'a list">
    %1 = ml.array(%0) : (!ml<"'a list">) -> !ml<"'a list array">
    ml.yield %1 : !ml<"'a list array">
  } : !ml<"'a. 'a list array">
}

// -----

// A weak variable is one type.
ml.program {
  %x = ml.let ["x"] {
    %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"'_weak1">
    ml.yield %0 : !ml<"'_weak1">
  } : !ml<"'_weak1">
  // expected-error @+1 {{the type is not an instance of the variable's}}
  %1 = ml.use %x : (!ml<"'_weak1">) -> !ml<"int">
}

// -----

// Recursion is monomorphic unless a scheme is written.
ml.program {
  %f = ml.letrec ["f"] (%self: !ml<"'a -> 'a">) {
    %0 = ml.fun (%x: !ml<"'a">) {
      // expected-error @+1 {{the type is not an instance of the variable's}}
      %1 = ml.use %self : (!ml<"'a -> 'a">) -> !ml<"int -> int">
      ml.yield %x : !ml<"'a">
    } : !ml<"'a -> 'a">
    ml.yield %0 : !ml<"'a -> 'a">
  } : !ml<"'a. 'a -> 'a">
}

// -----

// A locally abstract type is one type.
ml.type @a [] abstract
ml.program {
  %0 = ml.newtype @a {
    %1 = ml.assert site <"a.ml", 1, 0> () : !ml<"int * bool">
    // expected-error @+1 {{what is annotated has the wrong type}}
    %2 = ml.annot %1 is !ml<"a * a"> : (!ml<"int * bool">) -> !ml<"int * bool">
    ml.yield %2 : !ml<"int * bool">
  } : !ml<"int * bool">
}

// -----

// An abstract type is opened only by its own seal.
ml.type @M.t [] abstract describes @int seal 1
ml.program {
  %0 = ml.const 1 : !ml<"int">
  %v = ml.seal "v" !ml<"M.t"> = %0 seal 1 : (!ml<"int">) -> !ml<"M.t">
  // expected-error @+1 {{the implementation is less general than the signature}}
  %w = ml.seal "w" !ml<"M.t"> = %0 seal 2 : (!ml<"int">) -> !ml<"M.t">
}

// -----

// A signature keeps the variance of a type.
// expected-error @+1 {{M.t does not fit what it describes}}
ml.type @M.t ["a"] abstract variances "+" describes @array seal 1
ml.program {
}

// -----

// And its constructors.
ml.type @t ["a"] variant [#ml.constructor<"A" of !ml<"'a">>, #ml.constructor<"B">]
// expected-error @+1 {{M.t does not fit what it describes}}
ml.type @M.t ["a"] variant [#ml.constructor<"A" of !ml<"int">>, #ml.constructor<"B">] describes @t seal 1
ml.program {
}

// -----

// And an exception's arguments.
// expected-error @+1 {{M.E does not fit what it describes}}
ml.exception @M.E "E" #ml.constructor<"E" of !ml<"int">> describes @Failure
ml.program {
}
