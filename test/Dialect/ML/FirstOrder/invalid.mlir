// RUN: sluice-opt --verify-diagnostics --split-input-file %s

// expected-error @below {{declares a C function with several results}}
ml.fo.func private @pair() -> (i63, i63)

// -----

// expected-error @below {{is the entry, so it has no arguments or results}}
ml.fo.func @sluice_main(%n: i63) {
  ml.fo.return
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{does not return the function's result types}}
  ml.fo.return %x : f64
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{@g is not an ml.fo.func}}
  ml.fo.call @g() : () -> ()
  ml.fo.return
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{does not match the type of @f}}
  ml.fo.tail_call @f(%v) : !ml.value
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{must apply a closure to values, for one value}}
  ml.fo.call (%v, %x) : (!ml.value, f64) -> !ml.value
  ml.fo.return
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{has a handler that does not take an exception}}
  ml.fo.invoke @f(%v, %x) : (!ml.value, f64) -> () to ^next unwind ^handler
^handler(%n: i63):
  ml.fo.return
^next:
  ml.fo.return
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{needs @f to take 2 values and return one}}
  ml.fo.closure @f(%v) arity 1
  ml.fo.return
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{does not describe a value}}
  ml.fo.constant [252]
  ml.fo.return
}

// -----

ml.fo.global @count : i63
ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{@count holds 'i63'}}
  ml.fo.global_store @count = %x : f64
  ml.fo.return
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{has a tag whose blocks hold no fields}}
  ml.fo.block 252 (%v) : !ml.value
  ml.fo.return
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{expects elements of type '!ml.value'}}
  ml.fo.block 0 (%v, %x) : !ml.value, f64
  ml.fo.return
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{expects elements of type 'f64'}}
  ml.fo.load float %v[0] : !ml.value
  ml.fo.return
}

// -----

ml.fo.func private @f(%v: !ml.value, %x: f64) {
  // expected-error @below {{is empty, so it must be a constant}}
  "ml.fo.array"() <{kind = 1 : i32}> : () -> !ml.value
  ml.fo.return
}
