(* The boxes, tags and directives of Format.

RUN: sluice -O0 %s -o %t && %t | FileCheck %s --match-full-lines --strict-whitespace
*)

open Format

let words = pp_print_list ~pp_sep:pp_print_space pp_print_string
let text = [ "one"; "two"; "three"; "four"; "five" ]
let () = set_geometry ~max_indent:12 ~margin:16

(* Each kind of box.
     CHECK:one two three four five
CHECK-NEXT:one two three
CHECK-NEXT:  four five
CHECK-NEXT:(one
CHECK-NEXT: two
CHECK-NEXT: three
CHECK-NEXT: four
CHECK-NEXT: five)
CHECK-NEXT:a
CHECK-NEXT:   b
CHECK-NEXT:c d
*)
let () =
  printf "@[<h>%a@]@." words text;
  printf "@[<hov %d>%a@]@." 2 words text;
  printf "@[<hv 1>(%a)@]@." words text;
  printf "@[<v>a@;<0 3>b@,@[<hv>c@ d@]@]@."

(* Tags, widths, and boxes that are too deep.
CHECK-NEXT:<b>bold</b> far too long for a line fits@
CHECK-NEXT:a.c
*)
let () =
  set_mark_tags true;
  printf "@{<b>bold@} @[@<1>%s@ fits@]@@@." "far too long for a line";
  set_max_boxes 3;
  printf "@[a@[b@]c@]@."

(* What is pending is printed at exit, after plain output.
CHECK-NEXT:plain 1 pending
*)
let () =
  print_string (asprintf "@[%a@]" (pp_print_option pp_print_int) (Some 1));
  printf " pending@\n";
  Stdlib.print_string "plain "
