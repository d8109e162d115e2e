// RUN: sluice-opt %s --split-input-file --verify-diagnostics

// expected-error @below {{expected a type name at ''}}
ml.type @t [] abstract = !ml<"int ->">

// -----

// expected-error @below {{has members that do not suit its kind}}
ml.type @t [] record [#ml.constructor<"A">]

// -----

// expected-error @below {{expects one variance for each parameter}}
ml.type @t ["a"] abstract variances "++"

// -----

// expected-error @below {{has a seal but describes no type}}
ml.type @t [] abstract seal 1

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{must stand inside 'ml.check'}}
  %x = ml.assume "x" !ml<"int">
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{has a value that is no char}}
  %x = ml.const char 256
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{has a value that is no int}}
  %x = ml.const 4611686018427387904
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{expected 1 types}}
  %x = ml.const 1 : !ml<"int">, !ml<"int">
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{expects one name for each variable}}
  %x = ml.let ["x", "y"] { ml.yield %v }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{with no pattern binds one variable}}
  ml.let [] { ml.yield %v }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{with a pattern needs a site}}
  ml.let [] { ml.yield %v } as (%s) { ml.yield }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{yields a value that its pattern does not bind}}
  %x = ml.let ["x"] { ml.yield %v } as (%s) { ml.yield %v } site <"a", 1, 0>
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{is not a pattern}}
  ml.let [] { ml.yield %v } as (%s) { %0 = ml.const 1  ml.yield } site <"a", 1, 0>
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{expects a region that yields 1 value(s)}}
  %x = ml.lazy { ml.yield }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{expects a region with 1 term argument(s)}}
  %x = ml.letrec ["x"] () { ml.yield %v }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{expects at least one argument}}
  %x = ml.apply %v()
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{expects one label for each argument}}
  %x = ml.apply %v(%v) ["", ""]
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{expects a label to start with '~' or '?'}}
  %x = ml.fun ["by"] (%p) { ml.yield %p }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{has too few parts}}
  %x = ml.tuple(%v)
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{has too many parts}}
  %x = ml.tag "A"(%v, %v)
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{expects at least one field}}
  %x = ml.record [] in [] ()
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{may only apply format combinators to literals}}
  %x = ml.format "" { %0 = ml.global @Stdlib.ref  ml.yield %0 }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{must stand in a case}}
  ml.pat.const 1 %v
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{must match its block's argument or a part of it}}
  %x = ml.match %v site <"a", 1, 0> case (%s) { ml.pat.const 1 %v  ml.yield %v }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{matches a value that another pattern matches}}
  %x = ml.match %v site <"a", 1, 0> case (%s) { ml.pat.const 1 %s  ml.pat.const 2 %s  ml.yield %v }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{matches an alias}}
  %x = ml.match %v site <"a", 1, 0> case (%s) { %a = ml.pat.alias %s  ml.pat.const 2 %a  ml.yield %v }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{must follow only patterns}}
  %x = ml.match %v site <"a", 1, 0> case (%s) { %0 = ml.const 1  ml.when { ml.yield %v }  ml.yield %v }
}

// -----

ml.program {
  %v = ml.const 0
  // expected-error @below {{expects at least one alternative}}
  %x = ml.match %v site <"a", 1, 0> case (%s) { ml.pat.or %s  ml.yield %v }
}
