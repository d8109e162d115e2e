(* RUN: sluice-translate --import-ml %s | FileCheck %s

CHECK: ml.type @"int/2" [] abstract = !ml<"int">
*)
type nonrec int = int

(* CHECK-NEXT: ml.type @tree ["a"] private variant [#ml.constructor<"Leaf">, #ml.constructor<"Node" of !ml<"'a tree.Node">>] variances "+"
CHECK-NEXT: ml.type @tree.Node ["a"] inline_record [#ml.field<"key" of !ml<"'a">>]
*)
type +'a tree = private Leaf | Node of { key : 'a }

(* CHECK-NEXT: ml.type @event [] extensible
CHECK-NEXT: ml.exception @Tick "Declarations.Tick" {{.*}} extends !ml<"event">
*)
type event = ..
type event += Tick

(* CHECK-NEXT: ml.exception @Stop "Stdlib.Exit" {{.*}} describes @Stdlib.Exit
*)
exception Stop = Exit

(* CHECK-NEXT: ml.exception @F.E "Declarations.F(X).E"
CHECK-NEXT: ml.exception @M.E "Declarations.F(X).E"
*)
module F (X : sig end) = struct
  exception E
end

module M = F (List)

(* The library's symbols stay its own.
CHECK-NEXT: ml.type @"Stdlib'.ref"
*)
module Stdlib = struct
  type ref
end

(* CHECK-NEXT: ml.exception @Found "Found" {{.*}} local
CHECK-NEXT: ml.type @L.t
CHECK-NEXT: ml.type @L.alias
CHECK-NEXT: ml.exception @L.E "E" {{.*}} local
CHECK: ml.new_exception @Found
CHECK-NEXT: ml.do hiding [@L.t] {
CHECK-NEXT: ml.new_exception @L.E
*)
let local () =
  let exception Found in
  let module L = struct
    type t = T
    type alias = t

    exception E
  end in
  ()
