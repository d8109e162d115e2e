// RUN: sluice-opt --ml-resolve-variables --ml-lower-terms --split-input-file --verify-diagnostics %s

ml.program {
  // expected-error @below {{the library has no @Stdlib.missing}}
  %0 = ml.global @Stdlib.missing
}

// -----

ml.program {
  // expected-error @below {{the primitive "%magic" is not supported}}
  %f = ml.external "f" !ml<"int -> int"> = "%magic"
}

// -----

ml.program {
  // expected-error @below {{must be resolved before it is lowered}}
  %0 = ml.construct "A" in [@t, @u] ()
}

// -----

ml.exception @E "E" #ml.constructor<"E"> local
ml.program {
  // expected-error @below {{a local exception is used outside its scope}}
  %0 = ml.construct "E" in [@E] ()
}

// -----

ml.program {
  %x = ml.letrec ["x"] (%self) {
    // expected-error @below {{this kind of recursive value is not supported}}
    %0 = ml.apply %self(%self)
    ml.yield %0
  }
}
