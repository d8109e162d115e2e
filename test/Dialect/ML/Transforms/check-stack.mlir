// RUN: sluice-opt --ml-check-stack --split-input-file %s | FileCheck %s

// CHECK-LABEL: @recurses
// CHECK-NEXT: %[[ROOM:.*]] = ml.fo.stack_has_room
// CHECK: ml.fo.require %[[ROOM]]
ml.fo.func private @recurses() {
  ml.fo.call @recurses() : () -> ()
  ml.fo.return
}

// CHECK-LABEL: @names_it
// CHECK-NOT: stack_has_room
ml.fo.func private @names_it() {
  ml.fo.call @recurses() : () -> ()
  %overflow = ml.fo.constant {extern = "sluice_exn_Stack_overflow"}
  ml.fo.raise %overflow
}

// -----

// CHECK-LABEL: @in_another_program
// CHECK-NOT: stack_has_room
ml.fo.func private @in_another_program() {
  ml.fo.call @in_another_program() : () -> ()
  ml.fo.return
}
