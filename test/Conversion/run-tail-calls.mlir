// RUN: cat %s %S/Inputs/print.mlir > %t.mlir
// RUN: sluice -O0 --run %t.mlir | FileCheck %s
// RUN: sluice -O2 --run %t.mlir | FileCheck %s

// Fifty million tail calls with more arguments than there are registers, direct
// and through a closure. Each call rotates them, so a dropped one shows.

!v = !ml.value

ml.fo.func private @ping(%n: !v, %a: !v, %b: !v, %c: !v, %d: !v, %e: !v, %f: !v, %g: !v,
                         %h: !v, %i: !v, %j: !v, %k: !v, %l: !v, %m: !v) -> !v {
  %zero = arith.constant 0 : i63
  %count = ml.fo.untag %n
  %done = arith.cmpi eq, %count, %zero : i63
  cf.cond_br %done, ^stop, ^go
^stop:
  %first = ml.fo.untag %a
  %ninth = ml.fo.untag %i
  %last = ml.fo.untag %m
  ml.fo.call @print(%first) : (i63) -> ()
  ml.fo.call @print(%ninth) : (i63) -> ()
  ml.fo.call @print(%last) : (i63) -> ()
  ml.fo.return %n : !v
^go:
  ml.fo.tail_call @pong(%count, %b, %c, %d, %e, %f, %g, %h, %i, %j, %k, %l, %m, %a)
      : i63, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v
}

ml.fo.func private @pong(%count: i63, %a: !v, %b: !v, %c: !v, %d: !v, %e: !v, %f: !v, %g: !v,
                         %h: !v, %i: !v, %j: !v, %k: !v, %l: !v, %m: !v) -> !v {
  %one = arith.constant 1 : i63
  %less = arith.subi %count, %one : i63
  %n = ml.fo.tag %less
  %known = ml.fo.closure @ping() arity 14
  %ping = ml.fo.opaque %known
  ml.fo.tail_call (%ping, %n, %a, %b, %c, %d, %e, %f, %g, %h, %i, %j, %k, %l, %m)
      : !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v
}

ml.fo.func @sluice_main() {
  %n = ml.fo.constant 50000000 : i63
  %a = ml.fo.constant 0 : i63
  %b = ml.fo.constant 1 : i63
  %c = ml.fo.constant 2 : i63
  %d = ml.fo.constant 3 : i63
  %e = ml.fo.constant 4 : i63
  %f = ml.fo.constant 5 : i63
  %g = ml.fo.constant 6 : i63
  %h = ml.fo.constant 7 : i63
  %i = ml.fo.constant 8 : i63
  %j = ml.fo.constant 9 : i63
  %k = ml.fo.constant 10 : i63
  %l = ml.fo.constant 11 : i63
  %m = ml.fo.constant 12 : i63
  ml.fo.call @ping(%n, %a, %b, %c, %d, %e, %f, %g, %h, %i, %j, %k, %l, %m)
      : (!v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v, !v) -> !v
  ml.fo.return
}

// CHECK: {{^}}11{{$}}
// CHECK-NEXT: {{^}}6{{$}}
// CHECK-NEXT: {{^}}10{{$}}
