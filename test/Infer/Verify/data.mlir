// Constructors, records, rows and patterns are checked against their types.
// `ml.assert ()` stands for a value of any type.
// RUN: sluice-opt %s --ml-verify-types --split-input-file --verify-diagnostics

// A constructor's argument.
ml.type @t ["a"] variant [#ml.constructor<"A" of !ml<"'a">>, #ml.constructor<"B">]
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int">
  // expected-error @+1 {{a part has the wrong type}}
  %1 = ml.construct "A" in [@t](%0) : (!ml<"int">) -> !ml<"bool t">
}

// -----

// A constructor's type.
ml.type @t ["a"] variant [#ml.constructor<"A" of !ml<"'a">>, #ml.constructor<"B">]
ml.program {
  // expected-error @+1 {{the type is not the one that is named}}
  %0 = ml.construct "B" in [@t]() : !ml<"int option">
}

// -----

// A private type.
ml.type @u [] private variant [#ml.constructor<"C">]
ml.program {
  // expected-error @+1 {{the type is private}}
  %0 = ml.construct "C" in [@u]() : !ml<"u">
}

// -----

// An exception's argument.
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int">
  // expected-error @+1 {{a part has the wrong type}}
  %1 = ml.construct "Failure" in [@Failure](%0) : (!ml<"int">) -> !ml<"exn">
}

// -----

// A record has all its fields.
ml.type @r [] record [#ml.field<"x" of !ml<"int">>, #ml.field<"y" of !ml<"int">>]
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int">
  // expected-error @+1 {{a field is missing}}
  %1 = ml.record ["x"] in [@r](%0) : (!ml<"int">) -> !ml<"r">
}

// -----

// Assignment.
ml.type @r [] record [#ml.field<"x" of !ml<"int">>, #ml.field<"y" of !ml<"int">>]
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"r">
  %1 = ml.assert site <"a.ml", 1, 0> () : !ml<"int">
  // expected-error @+1 {{the field is not mutable}}
  %2 = ml.set_field "x" in [@r] %0, %1 : (!ml<"r">, !ml<"int">) -> !ml<"unit">
}

// -----

// A polymorphic field takes no instance of its scheme.
ml.type @p [] record [#ml.field<"id" of !ml<"'a. 'a -> 'a">>]
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int -> int">
  // expected-error @+1 {{a value is less general than its field}}
  %1 = ml.record ["id"] in [@p](%0) : (!ml<"int -> int">) -> !ml<"p">
}

// -----

// Nor a value whose type variable is bound around it.
ml.type @p [] record [#ml.field<"id" of !ml<"'a. 'a -> 'a">>]
ml.program {
  %0 = ml.fun (%f: !ml<"'a -> 'a">) {
    // expected-error @+1 {{a value is less general than its field}}
    %1 = ml.record ["id"] in [@p](%f) : (!ml<"'a -> 'a">) -> !ml<"p">
    ml.yield %1 : !ml<"p">
  } : !ml<"('a -> 'a) -> p">
}

// -----

// An undeclared record is closed.
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int">
  // expected-error @+1 {{a field is missing}}
  %1 = ml.record ["x"] in [](%0) : (!ml<"int">) -> !ml<"{x : int; ..}">
}

// -----

// Only a listed field is read.
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"{x : int; ..}">
  // expected-error @+1 {{the type has no field y}}
  %1 = ml.field "y" in [] %0 : (!ml<"{x : int; ..}">) -> !ml<"int">
}

// -----

// A tag that is built must be required.
ml.program {
  // expected-error @+1 {{the type does not have this tag}}
  %0 = ml.tag "A"() : !ml<"[< `A | `B ]">
}

// -----

// A pattern's part.
ml.type @t ["a"] variant [#ml.constructor<"A" of !ml<"'a">>, #ml.constructor<"B">]
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int t">
  %1 = ml.match %0 site <"a.ml", 1, 0> case (%s: !ml<"int t">) {
    // expected-error @+1 {{a part has the wrong type}}
    %x = ml.pat.construct "A" in [@t] %s : (!ml<"int t">) -> !ml<"bool">
    ml.yield %x : !ml<"bool">
  } : (!ml<"int t">) -> !ml<"bool">
}

// -----

// An alias may be more general, but not about what the pattern holds.
ml.type @t ["a"] variant [#ml.constructor<"A" of !ml<"'a">>, #ml.constructor<"B">]
ml.program {
  %0 = ml.assert site <"a.ml", 1, 0> () : !ml<"int t">
  %1 = ml.match %0 site <"a.ml", 1, 0> case (%s: !ml<"int t">) {
    %x = ml.pat.construct "A" in [@t] %s : (!ml<"int t">) -> !ml<"int">
    // expected-error @+1 {{the pattern does not have the type of its alias}}
    %y = ml.pat.alias %s : (!ml<"int t">) -> !ml<"bool t">
    ml.yield %y : !ml<"bool t">
  } : (!ml<"int t">) -> !ml<"bool t">
}
