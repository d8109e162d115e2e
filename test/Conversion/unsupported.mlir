// RUN: sluice-opt --convert-ml-to-llvm --verify-diagnostics --split-input-file %s

ml.fo.func private @f(%x: f64) -> f64 {
  // expected-error @below {{is not part of the first-order layer}}
  %y = arith.maximumf %x, %x : f64
  ml.fo.return %y : f64
}

// -----

// expected-error @below {{is not part of the first-order layer}}
%one = arith.constant 1 : i63
