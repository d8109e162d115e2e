// Typed IR as release 0.1 printed it.
// RUN: sluice -O0 --run %s | FileCheck %s
// CHECK: 3 few true
// CHECK-NEXT: tree
module attributes {ml.engine = "structural"} {
  ml.exception @Empty "Saved.Empty" #ml.constructor<"Empty" of !ml<"string">>
  ml.type @tree ["a"] variant [#ml.constructor<"Leaf">, #ml.constructor<"Node" of !ml<"'a tree">, !ml<"'a">>]
  ml.type @"Counter.t/2" [] record [#ml.field<"n" of !ml<"int"> mutable true>]
  ml.type @Counter.t [] abstract describes @"Counter.t/2" seal 1
  ml.type @Names.Ord.t [] abstract describes @Stdlib.String.t
  ml.type @"Names.t/2" [] variant [#ml.constructor<"Empty">, #ml.constructor<"Node" of !ml<"Names.t/2">, !ml<"Names.elt/2">, !ml<"Names.t/2">, !ml<"int">>]
  ml.type @"Names.elt/2" [] abstract = !ml<"Names.Ord.t">
  ml.type @Names.t [] abstract describes @"Names.t/2" seal 2
  ml.program {
    %next = ml.let ["next"] item {
      %0 = ml.fun ["?by", ""] (%arg0: !ml<"int option">, %arg1: !ml<"Counter.t/2">) {
        %by = ml.let ["by"] {
          %10 = ml.use %arg0 : (!ml<"int option">) -> !ml<"int option">
          %11 = ml.match %10 site <"saved.ml", 5, 11> case (%arg2: !ml<"int option">) {
            %12 = ml.pat.construct "Some" in [@option] %arg2 : (!ml<"int option">) -> !ml<"int">
            %13 = ml.use %12 : (!ml<"int">) -> !ml<"int">
            ml.yield %13 : !ml<"int">
          } case (%arg2: !ml<"int option">) {
            ml.pat.construct "None" in [@option] %arg2 : !ml<"int option">
            %12 = ml.const 1 : !ml<"int">
            ml.yield %12 : !ml<"int">
          } : (!ml<"int option">) -> !ml<"int">
          ml.yield %11 : !ml<"int">
        } : !ml<"int">
        %1 = ml.use %by : (!ml<"int">) -> !ml<"int">
        %2 = ml.use %arg1 : (!ml<"Counter.t/2">) -> !ml<"Counter.t/2">
        %3 = ml.field "n" in [@"Counter.t/2"] %2 : (!ml<"Counter.t/2">) -> !ml<"int">
        %4 = ml.global @"Stdlib.+" : !ml<"int -> int -> int">
        %5 = ml.apply %4(%3, %1) : (!ml<"int -> int -> int">, !ml<"int">, !ml<"int">) -> !ml<"int">
        %6 = ml.use %arg1 : (!ml<"Counter.t/2">) -> !ml<"Counter.t/2">
        %7 = ml.set_field "n" in [@"Counter.t/2"] %6, %5 : (!ml<"Counter.t/2">, !ml<"int">) -> !ml<"unit">
        %8 = ml.use %arg1 : (!ml<"Counter.t/2">) -> !ml<"Counter.t/2">
        %9 = ml.field "n" in [@"Counter.t/2"] %8 : (!ml<"Counter.t/2">) -> !ml<"int">
        ml.yield %9 : !ml<"int">
      } : !ml<"?by:int -> Counter.t/2 -> int">
      ml.yield %0 : !ml<"?by:int -> Counter.t/2 -> int">
    } flow ["?by:int{%a} option{%a} -> Counter.t{%b; n: %a} -[%a]-> int{%a + %b} with %b <= %a"] : !ml<"?by:int -> Counter.t/2 -> int">
    %fresh = ml.let ["fresh"] item {
      %0 = ml.const 0 : !ml<"int">
      %1 = ml.record ["n"] in [@"Counter.t/2"](%0) : (!ml<"int">) -> !ml<"Counter.t/2">
      ml.yield %1 : !ml<"Counter.t/2">
    } flow ["Counter.t"] : !ml<"Counter.t/2">
    %next_0 = ml.seal "next" !ml<"?by:int -> Counter.t -> int"> = %next seal 1 flow ["?by:int{%a} option{%a} -> Counter.t{%b; n: %a} -[%a]-> int{%a + %b} with %b <= %a"] : (!ml<"?by:int -> Counter.t/2 -> int">) -> !ml<"?by:int -> Counter.t -> int">
    %fresh_1 = ml.seal "fresh" !ml<"Counter.t"> = %fresh seal 1 flow ["Counter.t"] : (!ml<"Counter.t/2">) -> !ml<"Counter.t">
    %compare = ml.let ["compare"] {
      %0 = ml.global @Stdlib.String.compare : !ml<"string -> string -> int">
      ml.yield %0 : !ml<"string -> string -> int">
    } flow ["string{%a} -> string{%a} -> int{%a}"] : !ml<"string -> string -> int">
    %compare_2 = ml.seal "compare" !ml<"Names.Ord.t -> Names.Ord.t -> int"> = %compare flow ["string{%a} -> string{%a} -> int{%a}"] : (!ml<"string -> string -> int">) -> !ml<"string -> string -> int">
    %is_empty = ml.let ["is_empty"] item {
      %0 = ml.fun (%arg0: !ml<"Names.t/2">) {
        %1 = ml.use %arg0 : (!ml<"Names.t/2">) -> !ml<"Names.t/2">
        %2 = ml.match %1 site <"<library>/set.ml", 86, 17> case (%arg1: !ml<"Names.t/2">) {
          ml.pat.construct "Empty" in [@"Names.t/2"] %arg1 : !ml<"Names.t/2">
          %3 = ml.construct "true" in [@bool]() : !ml<"bool">
          ml.yield %3 : !ml<"bool">
        } case (%arg1: !ml<"Names.t/2">) {
          %3 = ml.pat.construct "Node" in [@"Names.t/2"] %arg1 : (!ml<"Names.t/2">) -> !ml<"unit">
          %4 = ml.construct "false" in [@bool]() : !ml<"bool">
          ml.yield %4 : !ml<"bool">
        } : (!ml<"Names.t/2">) -> !ml<"bool">
        ml.yield %2 : !ml<"bool">
      } : !ml<"Names.t/2 -> bool">
      ml.yield %0 : !ml<"Names.t/2 -> bool">
    } flow ["Names.t{%a} -> bool{%a}"] : !ml<"Names.t/2 -> bool">
    %is_empty_3 = ml.seal "is_empty" !ml<"Names.t -> bool"> = %is_empty seal 2 flow ["Names.t{%a} -> bool{%a}"] : (!ml<"Names.t/2 -> bool">) -> !ml<"Names.t -> bool">
    %empty = ml.let ["empty"] item {
      %0 = ml.construct "Empty" in [@"Names.t/2"]() : !ml<"Names.t/2">
      ml.yield %0 : !ml<"Names.t/2">
    } flow ["Names.t"] : !ml<"Names.t/2">
    %empty_4 = ml.seal "empty" !ml<"Names.t"> = %empty seal 2 flow ["Names.t"] : (!ml<"Names.t/2">) -> !ml<"Names.t">
    %top = ml.let ["top"] item exported {
      %0 = ml.fun (%arg0: !ml<"'a tree">) {
        %1 = ml.use %arg0 : (!ml<"'a tree">) -> !ml<"'a tree">
        %2 = ml.match %1 site <"saved.ml", 9, 10> case (%arg1: !ml<"'a tree">) {
          %3:2 = ml.pat.construct "Node" in [@tree] %arg1 : (!ml<"'a tree">) -> (!ml<"'a tree">, !ml<"'a">)
          %4 = ml.use %3#1 : (!ml<"'a">) -> !ml<"'a">
          ml.yield %4 : !ml<"'a">
        } case (%arg1: !ml<"'a tree">) {
          ml.pat.construct "Leaf" in [@tree] %arg1 : !ml<"'a tree">
          %3 = ml.const "tree" : !ml<"string">
          %4 = ml.construct "Empty" in [@Empty](%3) : (!ml<"string">) -> !ml<"exn">
          %5 = ml.raise %4 : (!ml<"exn">) -> !ml<"'a">
          ml.yield %5 : !ml<"'a">
        } : (!ml<"'a tree">) -> !ml<"'a">
        ml.yield %2 : !ml<"'a">
      } : !ml<"'a tree -> 'a">
      ml.yield %0 : !ml<"'a tree -> 'a">
    } flow ["'a tree{%a} -[%b raises Empty{%a + %b}]-> 'a{%a}"] : !ml<"'a. 'a tree -> 'a">
    %hidden = ml.let ["hidden"] item exported {
      %0 = ml.const 7 : !ml<"int">
      %1 = ml.mark level ["secret"] %0 : (!ml<"int">) -> !ml<"int">
      ml.yield %1 : !ml<"int">
    } flow ["int{secret}"] : !ml<"int">
    ml.let [] item {
      %kind = ml.let ["kind"] {
        %19 = ml.fun (%arg0: !ml<"[< `Few | `Many ] as 'b">) {
          %20 = ml.use %arg0 : (!ml<"[< `Few | `Many ] as 'b">) -> !ml<"[< `Few | `Many ] as 'b">
          %21 = ml.match %20 site <"saved.ml", 12, 13> case (%arg1: !ml<"[< `Few | `Many ] as 'b">) {
            ml.pat.tag "Few" %arg1 : !ml<"[< `Few | `Many ] as 'b">
            %22 = ml.const "few" : !ml<"string">
            ml.yield %22 : !ml<"string">
          } case (%arg1: !ml<"[< `Few | `Many ] as 'b">) {
            ml.pat.tag "Many" %arg1 : !ml<"[< `Few | `Many ] as 'b">
            %22 = ml.const "many" : !ml<"string">
            ml.yield %22 : !ml<"string">
          } : (!ml<"[< `Few | `Many ] as 'b">) -> !ml<"string">
          ml.yield %21 : !ml<"string">
        } : !ml<"([< `Few | `Many ] as 'b) -> string">
        ml.yield %19 : !ml<"([< `Few | `Many ] as 'b) -> string">
      } : !ml<"'b. [< `Few | `Many ] -> string">
      %0 = ml.use %empty_4 : (!ml<"Names.t">) -> !ml<"Names.t">
      %1 = ml.use %is_empty_3 : (!ml<"Names.t -> bool">) -> !ml<"Names.t -> bool">
      %2 = ml.apply %1(%0) : (!ml<"Names.t -> bool">, !ml<"Names.t">) -> !ml<"bool">
      %3 = ml.tag "Few"() : !ml<"[< `Few | `Many > `Few ] as 'a">
      %4 = ml.use %kind : (!ml<"'b. [< `Few | `Many ] -> string">) -> !ml<"([< `Few | `Many > `Few ] as 'a) -> string">
      %5 = ml.apply %4(%3) : (!ml<"([< `Few | `Many > `Few ] as 'a) -> string">, !ml<"[< `Few | `Many > `Few ] as 'a">) -> !ml<"string">
      %6 = ml.use %fresh_1 : (!ml<"Counter.t">) -> !ml<"Counter.t">
      %7 = ml.const 3 : !ml<"int">
      %8 = ml.construct "Leaf" in [@tree]() : !ml<"int tree">
      %9 = ml.construct "Node" in [@tree](%8, %7) : (!ml<"int tree">, !ml<"int">) -> !ml<"int tree">
      %10 = ml.use %top : (!ml<"'a. 'a tree -> 'a">) -> !ml<"int tree -> int">
      %11 = ml.apply %10(%9) : (!ml<"int tree -> int">, !ml<"int tree">) -> !ml<"int">
      %12 = ml.construct "Some" in [@option](%11) : (!ml<"int">) -> !ml<"int option">
      %13 = ml.use %next_0 : (!ml<"?by:int -> Counter.t -> int">) -> !ml<"?by:int -> Counter.t -> int">
      %14 = ml.apply %13(%12, %6) ["?by", ""] : (!ml<"?by:int -> Counter.t -> int">, !ml<"int option">, !ml<"Counter.t">) -> !ml<"int">
      %15 = ml.format "%d %s %b\0A" {
        %19 = ml.global @Stdlib.CamlinternalFormat.stop : !ml<"(unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
        %20 = ml.const "\0A" : !ml<"string">
        %21 = ml.global @Stdlib.CamlinternalFormat.bool : !ml<"string -> (unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> (bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
        %22 = ml.apply %21(%20, %19) : (!ml<"string -> (unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> (bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">, !ml<"string">, !ml<"(unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">) -> !ml<"(bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
        %23 = ml.const " " : !ml<"string">
        %24 = ml.global @Stdlib.CamlinternalFormat.string : !ml<"string -> (bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> (string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
        %25 = ml.apply %24(%23, %22) : (!ml<"string -> (bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> (string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">, !ml<"string">, !ml<"(bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">) -> !ml<"(string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
        %26 = ml.const " " : !ml<"string">
        %27 = ml.global @Stdlib.CamlinternalFormat.decimal : !ml<"string -> (string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> (int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
        %28 = ml.apply %27(%26, %25) : (!ml<"string -> (string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> (int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">, !ml<"string">, !ml<"(string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">) -> !ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
        %29 = ml.const "%d %s %b\0A" : !ml<"string">
        %30 = ml.global @Stdlib.CamlinternalFormat.make : !ml<"string -> (int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> (int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
        %31 = ml.apply %30(%29, %28) : (!ml<"string -> (int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> (int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">, !ml<"string">, !ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">) -> !ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
        ml.yield %31 : !ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
      } : !ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">
      %16 = ml.global @Stdlib.Printf.printf : !ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> int -> string -> bool -> unit">
      %17 = ml.apply %16(%15, %14, %5, %2) : (!ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> int -> string -> bool -> unit">, !ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">, !ml<"int">, !ml<"string">, !ml<"bool">) -> !ml<"unit">
      %18 = ml.try {
        %19 = ml.construct "Leaf" in [@tree]() : !ml<"unit tree">
        %20 = ml.use %top : (!ml<"'a. 'a tree -> 'a">) -> !ml<"unit tree -> unit">
        %21 = ml.apply %20(%19) : (!ml<"unit tree -> unit">, !ml<"unit tree">) -> !ml<"unit">
        ml.yield %21 : !ml<"unit">
      } case (%arg0: !ml<"exn">) {
        %19 = ml.pat.construct "Empty" in [@Empty] %arg0 : (!ml<"exn">) -> !ml<"string">
        %20 = ml.use %19 : (!ml<"string">) -> !ml<"string">
        %21 = ml.global @Stdlib.print_endline : !ml<"string -> unit">
        %22 = ml.apply %21(%20) : (!ml<"string -> unit">, !ml<"string">) -> !ml<"unit">
        ml.yield %22 : !ml<"unit">
      } : !ml<"unit">
      ml.yield %18 : !ml<"unit">
    } as (%arg0: !ml<"unit">) {
      ml.pat.construct "()" in [@unit] %arg0 : !ml<"unit">
      ml.yield 
    } site <"saved.ml", 11, 4>
  }
}
