// Terms are polymorphic only where they say so, and as far as they are values.
// RUN: sluice-opt %s --ml-verify-types --split-input-file --verify-diagnostics

// A variable is not instantiated by itself.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %id = ml.external "id" !ml<"'a -> 'a"> = "%identity" : !ml<"'a. 'a -> 'a">
    // expected-error @+1 {{the variable has the wrong type}}
    %0 = ml.use %id : (!ml<"'a. 'a -> 'a">) -> !ml<"int -> int">
  }
}

// -----

// Nor is a definition generalised.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{a variable has the wrong type}}
    %l = ml.let ["l"] {
      %0 = ml.list() : !ml<"'a list">
      ml.yield %0 : !ml<"'a list">
    } : !ml<"'a. 'a list">
  }
}

// -----

// The bare type must be the term's.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{the literal has the wrong type}}
    %0 = ml.const 1 {xmlf.result = #xmlf.term<!ml<"#bot">, app bot !ml<"string">>} : !ml<"string">
  }
}

// -----

// An abstraction does not capture a variable of the environment.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.fun (%x: !ml<"'a">) {
      // expected-error @+1 {{the variable has the wrong type}}
      %1 = ml.use %x {xmlf.result = #xmlf.term<!ml<"'a">, abs "a">} : (!ml<"'a">) -> !ml<"'a. 'a">
      ml.yield %1 : !ml<"'a. 'a">
    } : !ml<"'a -> ('a. 'a)">
  }
}

// -----

// A cell is no value.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %cell = ml.do {
      %0 = ml.list() : !ml<"'a list">
      // expected-error @+1 {{the value restriction forbids this abstraction}}
      %1 = ml.array(%0) {xmlf.result = #xmlf.term<!ml<"'a list array">, abs "a">} : (!ml<"'a list">) -> !ml<"'a. 'a list array">
      ml.yield %1 : !ml<"'a. 'a list array">
    } : !ml<"'a. 'a list array">
  }
}

// -----

// It does not help to hide the variable in a bound.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %cell = ml.do {
      %0 = ml.list() {xmlf.result = #xmlf.term<!ml<"'a list">, app hyp "c">} : !ml<"'c">
      // expected-error @+1 {{the value restriction forbids this abstraction}}
      %1 = ml.array(%0) {xmlf.result = #xmlf.term<!ml<"'c array">, abs "c" : !ml<"'a list">, app elim, abs "a">} : (!ml<"'c">) -> !ml<"'a. 'a list array">
      ml.yield %1 : !ml<"'a. 'a list array">
    } : !ml<"'a. 'a list array">
  }
}

// -----

// A recursive use has the definition's scheme, and no other.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{a recursive definition has the wrong type}}
    %f = ml.letrec ["f"] (%self: !ml<"'b. 'b -> 'a">) {
      %0 = ml.fun (%x: !ml<"'a">) {
        ml.yield %x : !ml<"'a">
      } : !ml<"'a -> 'a">
      ml.yield %0 : !ml<"'a -> 'a">
    } {xmlf.result = #xmlf.term<!ml<"'a -> 'a">, abs "a">} : !ml<"'a. 'a -> 'a">
  }
}
