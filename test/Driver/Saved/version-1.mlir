// Typed IR of format version 1. version-1.mlirbc is the same as bytecode.
// RUN: sluice -O0 --run %s | FileCheck %s
// CHECK: 2 b true
// CHECK-NEXT: tree
module attributes {ml.engine = "structural", ml.version = 1 : i64} {
  ml.type @tree ["a"] variant [#ml.constructor<"Leaf">, #ml.constructor<"Node" of !ml<"'a tree">, !ml<"'a">>]
  ml.exception @Empty "Saved.Empty" #ml.constructor<"Empty" of !ml<"string">>
  ml.program {
    %labs = ml.external "labs" !ml<"int -> int"> = "labs" {ml.noalloc, ml.signature = "i>i"} : !ml<"int -> int">
    %size = ml.letrec ["size"] item exported (%arg0: !ml<"'a tree -> int">) {
      %0 = ml.fun (%arg1: !ml<"'a tree">) {
        %1 = ml.use %arg1 : (!ml<"'a tree">) -> !ml<"'a tree">
        %2 = ml.match %1 site <"saved.ml", 4, 15> case (%arg2: !ml<"'a tree">) {
          ml.pat.construct "Leaf" in [@tree] %arg2 : !ml<"'a tree">
          %3 = ml.const 0 : !ml<"int">
          ml.yield %3 : !ml<"int">
        } case (%arg2: !ml<"'a tree">) {
          %3:2 = ml.pat.construct "Node" in [@tree] %arg2 : (!ml<"'a tree">) -> (!ml<"'a tree">, !ml<"'a">)
          %4 = ml.use %3#0 : (!ml<"'a tree">) -> !ml<"'a tree">
          %5 = ml.use %arg0 : (!ml<"'a tree -> int">) -> !ml<"'a tree -> int">
          %6 = ml.apply %5(%4) : (!ml<"'a tree -> int">, !ml<"'a tree">) -> !ml<"int">
          %7 = ml.const 1 : !ml<"int">
          %8 = ml.global @"Stdlib.+" : !ml<"int -> int -> int">
          %9 = ml.apply %8(%7, %6) : (!ml<"int -> int -> int">, !ml<"int">, !ml<"int">) -> !ml<"int">
          ml.yield %9 : !ml<"int">
        } : (!ml<"'a tree">) -> !ml<"int">
        ml.yield %2 : !ml<"int">
      } : !ml<"'a tree -> int">
      ml.yield %0 : !ml<"'a tree -> int">
    } flow ["'a tree{%a} -> int{%a}"] : !ml<"'a. 'a tree -> int">
    %top = ml.let ["top"] item exported {
      %0 = ml.fun (%arg0: !ml<"'a tree">) {
        %1 = ml.use %arg0 : (!ml<"'a tree">) -> !ml<"'a tree">
        %2 = ml.match %1 site <"saved.ml", 5, 10> case (%arg1: !ml<"'a tree">) {
          ml.pat.construct "Leaf" in [@tree] %arg1 : !ml<"'a tree">
          %3 = ml.const "tree" : !ml<"string">
          %4 = ml.construct "Empty" in [@Empty](%3) : (!ml<"string">) -> !ml<"exn">
          %5 = ml.raise %4 : (!ml<"exn">) -> !ml<"'a">
          ml.yield %5 : !ml<"'a">
        } case (%arg1: !ml<"'a tree">) {
          %3:2 = ml.pat.construct "Node" in [@tree] %arg1 : (!ml<"'a tree">) -> (!ml<"'a tree">, !ml<"'a">)
          %4 = ml.use %3#1 : (!ml<"'a">) -> !ml<"'a">
          ml.yield %4 : !ml<"'a">
        } : (!ml<"'a tree">) -> !ml<"'a">
        ml.yield %2 : !ml<"'a">
      } : !ml<"'a tree -> 'a">
      ml.yield %0 : !ml<"'a tree -> 'a">
    } flow ["'a tree{%a} -[%b raises Empty{%a + %b}]-> 'a{%a}"] : !ml<"'a. 'a tree -> 'a">
    %pin = ml.let ["pin"] item exported {
      %0 = ml.const 1234 : !ml<"int">
      %1 = ml.mark level ["secret"] %0 : (!ml<"int">) -> !ml<"int">
      ml.yield %1 : !ml<"int">
    } flow ["int{secret}"] : !ml<"int">
    ml.let [] item {
      %tree = ml.let ["tree"] {
        %19 = ml.const "b" : !ml<"string">
        %20 = ml.const "a" : !ml<"string">
        %21 = ml.construct "Leaf" in [@tree]() : !ml<"string tree">
        %22 = ml.construct "Node" in [@tree](%21, %20) : (!ml<"string tree">, !ml<"string">) -> !ml<"string tree">
        %23 = ml.construct "Node" in [@tree](%22, %19) : (!ml<"string tree">, !ml<"string">) -> !ml<"string tree">
        ml.yield %23 : !ml<"string tree">
      } : !ml<"string tree">
      %0 = ml.const 0 : !ml<"int">
      %1 = ml.use %pin : (!ml<"int">) -> !ml<"int">
      %2 = ml.global @"Stdlib.>" : !ml<"int -> int -> bool">
      %3 = ml.apply %2(%1, %0) : (!ml<"int -> int -> bool">, !ml<"int">, !ml<"int">) -> !ml<"bool">
      %4 = ml.mark declassify ["public"] %3 : (!ml<"bool">) -> !ml<"bool">
      %5 = ml.use %tree : (!ml<"string tree">) -> !ml<"string tree">
      %6 = ml.use %top : (!ml<"'a. 'a tree -> 'a">) -> !ml<"string tree -> string">
      %7 = ml.apply %6(%5) : (!ml<"string tree -> string">, !ml<"string tree">) -> !ml<"string">
      %8 = ml.use %tree : (!ml<"string tree">) -> !ml<"string tree">
      %9 = ml.use %size : (!ml<"'a. 'a tree -> int">) -> !ml<"string tree -> int">
      %10 = ml.apply %9(%8) : (!ml<"string tree -> int">, !ml<"string tree">) -> !ml<"int">
      %11 = ml.global @"Stdlib.~-" : !ml<"int -> int">
      %12 = ml.apply %11(%10) : (!ml<"int -> int">, !ml<"int">) -> !ml<"int">
      %13 = ml.use %labs : (!ml<"int -> int">) -> !ml<"int -> int">
      %14 = ml.apply %13(%12) : (!ml<"int -> int">, !ml<"int">) -> !ml<"int">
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
      %17 = ml.apply %16(%15, %14, %7, %4) : (!ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6 -> int -> string -> bool -> unit">, !ml<"(int -> string -> bool -> unit, out_channel, unit, unit, unit, unit) Stdlib.CamlinternalFormatBasics.format6">, !ml<"int">, !ml<"string">, !ml<"bool">) -> !ml<"unit">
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
    } site <"saved.ml", 7, 4>
  }
}
