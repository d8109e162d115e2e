// Each instance rule, with witnesses that follow it and ones that do not.
// `ml.assert ()` stands for a value of any type.
// RUN: sluice-opt %s --ml-verify-types --split-input-file --verify-diagnostics

// Inst-Reflex
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app id>} : !ml<"'c. 'c -> 'c">
  }
}

// -----

// It changes nothing.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{the wrapped term has the wrong type}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app id>} : !ml<"int -> int">
  }
}

// -----

// Inst-Trans, Inst-Inner, Inst-Bot and Inst-Quant-Elim: System F's type application.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app (inner bot !ml<"int">, elim)>} : !ml<"int -> int">
  }
}

// -----

// The steps of a sequence go in order.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{Inst-Inner is used on a type with no quantifier}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app (elim, inner bot !ml<"int">)>} : !ml<"int -> int">
  }
}

// -----

// Only bottom can become anything.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{Inst-Bot is used on a type that is not bottom}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app bot !ml<"int">>} : !ml<"int">
  }
}

// -----

// A bound is instantiated only once.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{Inst-Bot is used on a type that is not bottom}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app (inner bot !ml<"int">, inner bot !ml<"bool">, elim)>} : !ml<"bool -> bool">
  }
}

// -----

// Inst-Inner leaves the quantifier.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app inner bot !ml<"int">>} : !ml<"('b >= int). 'b -> 'b">
  }
}

// -----

// Inst-Hyp
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app hyp "a", abs "a" : !ml<"'b. 'b -> 'b">>} : !ml<"('a >= ('b. 'b -> 'b)). 'a">
  }
}

// -----

// The type must be the bound.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{Inst-Hyp is used on a type that is not the bound of 'a}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app hyp "a", abs "a" : !ml<"int -> int">>} : !ml<"('a >= int -> int). 'a">
  }
}

// -----

// The variable must be in scope.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{Inst-Hyp is used on a type that is not the bound of 'a}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, abs "a" : !ml<"'b. 'b -> 'b">, app hyp "a">} : !ml<"'a">
  }
}

// -----

// Inst-Outer
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'a 'b. 'a -> 'b">, app outer "x" (inner bot !ml<"'x">, elim)>} : !ml<"'a. 'a -> 'a">
  }
}

// -----

// It needs a quantifier.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{Inst-Outer is used on a type with no quantifier}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"int">, app outer "x" id>} : !ml<"int">
  }
}

// -----

// Its variable is not the one outside.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{the wrapped term has the wrong type}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'c 'b. 'c -> 'b">, app outer "a" (inner bot !ml<"'a">, elim), abs "a">} : !ml<"'a 'c. 'c -> 'a">
  }
}

// -----

// Inst-Quant-Elim puts the bound for the variable.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"('a >= ('b. 'b -> 'b)). 'a list">, app elim>} : !ml<"('b. 'b -> 'b) list">
  }
}

// -----

// It gives no instance of the bound.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{the wrapped term has the wrong type}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"('a >= ('b. 'b -> 'b)). 'a list">, app elim>} : !ml<"(int -> int) list">
  }
}

// -----

// It needs a quantifier.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{Inst-Quant-Elim is used on a type with no quantifier}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"int">, app elim>} : !ml<"int">
  }
}

// -----

// Inst-Quant-Intro
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"int">, app intro>} : !ml<"'a. int">
  }
}

// -----

// It binds nothing that is in the type.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{the wrapped term has the wrong type}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'a list">, app intro>} : !ml<"'a. 'a list">
  }
}

// -----

// Independent binders commute.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'a 'b. 'a -> 'b">, app id>} : !ml<"'b 'a. 'a -> 'b">
  }
}

// -----

// Bounds are compared.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{the wrapped term has the wrong type}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"('a >= ('b. 'b -> 'b)). 'a list">, app id>} : !ml<"'a. 'a list">
  }
}

// -----

// Quantifiers do not float.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{the wrapped term has the wrong type}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'a. int -> 'a list">, app id>} : !ml<"int -> ('a. 'a list)">
  }
}

// -----

// A row is instantiated within its bounds.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{the wrapped term has the wrong type}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"'r. [> `A ] as 'r">, app (inner bot !ml<"[ `B ]">, elim)>} : !ml<"[ `B ]">
  }
}

// -----

// Rigid bounds are for inference only.
module attributes {ml.engine = "mlf"} {
  ml.program {
    // expected-error @+1 {{xMLF has no rigid bound}}
    %0 = ml.assert site <"a.ml", 1, 0> () {xmlf.result = #xmlf.term<!ml<"('a = int). 'a">, app id>} : !ml<"int">
  }
}
