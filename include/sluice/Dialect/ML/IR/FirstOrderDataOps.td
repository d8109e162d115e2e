//===- FirstOrderDataOps.td - Numbers, blocks, arrays ------*- tablegen -*-===//
//
// A read of something that never changes has no memory effect, so that it is
// shared, but is not speculatable: it may depend on a tag test before it.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_FIRSTORDERDATAOPS_TD
#define SLUICE_DIALECT_ML_IR_FIRSTORDERDATAOPS_TD

include "sluice/Dialect/ML/IR/FirstOrderBase.td"

defvar FO_Fresh = Res<ML_ValueType, "", [MemAlloc]>;
defvar FO_ReadsIfMutable = DeclareOpInterfaceMethods<MemoryEffectsOpInterface>;

def FO_ConstantOp : FO_Op<"constant", [ConstantLike, Pure]> {
  let summary = "an immediate, or immutable static data";
  let description = [{
    | Attribute | Value |
    | --- | --- |
    | `5 : i63` | an `int`, a `char` or a constant constructor |
    | `1.5 : f64` | a `float` |
    | `5 : i32`, `5 : i64`, `5 : index` | an `int32`, `int64`, `nativeint` |
    | `"text"` | a string |
    | `[tag, fields...]` | a block; `[0]` is the empty array |
    | `array<f64: 1.0, 2.0>` | a flat float block |
    | `{closure = @f, arity = 2, captures = [...], self}` | a closure |
    | `{extern = "sluice_exn_Not_found"}` | a value of the runtime |

    `FirstOrderConstants.h` builds and reads these.

    ```mlir
    %some_one = ml.fo.constant [0, 1 : i63]
    ```
  }];
  let arguments = (ins AnyAttr:$value);
  let results = (outs ML_ValueType:$result);
  let assemblyFormat = "attr-dict-with-keyword $value";
  let hasFolder = 1;
  let hasVerifier = 1;
}

def FO_GlobalOp : FO_Op<"global", [Symbol]> {
  let summary = "a variable that lives as long as the program";
  let description = [{
    ```mlir
    ml.fo.global "private" @table : !ml.value
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, TypeAttrOf<FO_Any>:$type,
                       OptionalAttr<StrAttr>:$sym_visibility);
  // Builds a private global.
  let builders = [
    OpBuilder<(ins "::llvm::StringRef":$name, "::mlir::Type":$type), [{
      build($_builder, $_state, name, type, $_builder.getStringAttr("private"));
    }]>
  ];
  let assemblyFormat = "($sym_visibility^)? $sym_name `:` $type attr-dict";
}

def FO_GlobalLoadOp : FO_Op<"global_load",
    [FO_ReadsIfMutable, DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "reads a global";
  let description = [{
    Without `mutable`, the global has been stored once and for all.

    ```mlir
    %table = ml.fo.global_load @table : !ml.value
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$global, UnitAttr:$is_mutable);
  let results = (outs FO_Any:$result);
  let assemblyFormat =
      "(`mutable` $is_mutable^)? $global attr-dict `:` type($result)";
}

def FO_GlobalStoreOp : FO_Op<"global_store", [MemoryEffects<[MemWrite]>,
    DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "writes a global";
  let description = [{
    ```mlir
    ml.fo.global_store @table = %table : !ml.value
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$global, FO_Any:$value);
  let assemblyFormat = "$global `=` $value attr-dict `:` type($value)";
}

def FO_TagOp : FO_Op<"tag", [Pure]> {
  let summary = "makes an immediate of an integer";
  let description = [{
    ```mlir
    %v = ml.fo.tag %n
    ```
  }];
  let arguments = (ins FO_Int:$input);
  let results = (outs ML_ValueType:$result);
  let assemblyFormat = "$input attr-dict";
  let hasFolder = 1;
}

def FO_UntagOp : FO_Op<"untag", [NoMemoryEffect]> {
  let summary = "the integer that an immediate stands for";
  let description = [{
    The operand must be an immediate.

    ```mlir
    %n = ml.fo.untag %v
    ```
  }];
  let arguments = (ins ML_ValueType:$input);
  let results = (outs FO_Int:$result);
  let assemblyFormat = "$input attr-dict";
  let hasFolder = 1;
}

def FO_BoxOp : FO_Op<"box", [Pure]> {
  let summary = "boxes a float, an int32, an int64 or a nativeint";
  let description = [{
    ```mlir
    %float = ml.fo.box %x : f64
    %nativeint = ml.fo.box native %n : i64
    ```
  }];
  let arguments = (ins FO_Number:$input, UnitAttr:$native);
  let results = (outs ML_ValueType:$result);
  let assemblyFormat = "(`native` $native^)? $input attr-dict `:` type($input)";
  let hasFolder = 1;
}

def FO_UnboxOp : FO_Op<"unbox", [NoMemoryEffect]> {
  let summary = "the number in a box";
  let description = [{
    ```mlir
    %x = ml.fo.unbox %float : f64
    ```
  }];
  let arguments = (ins ML_ValueType:$input, UnitAttr:$native);
  let results = (outs FO_Number:$result);
  let assemblyFormat =
      "(`native` $native^)? $input attr-dict `:` type($result)";
  let hasFolder = 1;
}

def FO_BlockOp : FO_Op<"block"> {
  let summary = "allocates a block";
  let description = [{
    The fields are values, or `f64`s under tag 254. `mutable` says that some
    field or the tag may change; without it, constant fields fold to a
    constant.

    ```mlir
    %cell = ml.fo.block 0 (%head, %tail) : !ml.value, !ml.value
    %point = ml.fo.block mutable 254 (%x, %y) : f64, f64
    ```
  }];
  let arguments = (ins I32Attr:$tag, Variadic<FO_Element>:$fields,
                       UnitAttr:$is_mutable);
  let results = (outs FO_Fresh:$result);
  let assemblyFormat = [{
    (`mutable` $is_mutable^)? $tag ` ` `(` $fields `)` attr-dict `:`
    type($fields)
  }];
  let hasFolder = 1;
  let hasVerifier = 1;
}

def FO_LoadOp : FO_Op<"load", [FO_ReadsIfMutable]> {
  let summary = "reads a field";
  let description = [{
    Without `mutable`, the field never changes. The result is an `f64` if the
    kind is `float`; `generic` and `pointer` mean the same here.

    ```mlir
    %count = ml.fo.load mutable int %counter[0] : !ml.value
    ```
  }];
  let arguments = (ins ML_ValueType:$block, I32Attr:$index, FO_Kind:$kind,
                       UnitAttr:$is_mutable);
  let results = (outs FO_Element:$result);
  let builders = [
    OpBuilder<(ins "::mlir::Value":$block, "unsigned":$index,
                   CArg<"Kind", "Kind::Generic">:$kind,
                   CArg<"bool", "false">:$isMutable), [{
      build($_builder, $_state, getElementType($_builder.getContext(), kind),
            block, index, kind, isMutable);
    }]>
  ];
  let assemblyFormat = [{
    (`mutable` $is_mutable^)? $kind $block `[` $index `]` attr-dict `:`
    type($result)
  }];
  let hasFolder = 1;
  let hasVerifier = 1;
}

def FO_StoreOp : FO_Op<"store", [MemoryEffects<[MemWrite]>]> {
  let summary = "writes a field";
  let description = [{
    There is no write barrier when the kind is `int` or `float`, or the value
    is known to be an immediate.

    ```mlir
    ml.fo.store int %counter[0] = %count : !ml.value
    ```
  }];
  let arguments = (ins ML_ValueType:$block, I32Attr:$index, FO_Element:$value,
                       FO_Kind:$kind);
  let assemblyFormat =
      "$kind $block `[` $index `]` `=` $value attr-dict `:` type($value)";
  let hasVerifier = 1;
}

def FO_IsIntOp : FO_Op<"is_int", [Pure]> {
  let summary = "whether a value is an immediate";
  let description = [{
    ```mlir
    %empty = ml.fo.is_int %list
    ```
  }];
  let arguments = (ins ML_ValueType:$input);
  let results = (outs I1:$result);
  let assemblyFormat = "$input attr-dict";
  let hasFolder = 1;
}

def FO_TagOfOp : FO_Op<"tag_of", [FO_ReadsIfMutable]> {
  let summary = "the tag of a block";
  let description = [{
    A match on constructors is a `cf.switch` on this. Only a lazy value's tag
    is `mutable`.

    ```mlir
    %tag = ml.fo.tag_of %expression
    ```
  }];
  let arguments = (ins ML_ValueType:$block, UnitAttr:$is_mutable);
  let results = (outs FO_Int:$result);
  let assemblyFormat = "(`mutable` $is_mutable^)? $block attr-dict";
  let hasFolder = 1;
}

def FO_SetTagOp : FO_Op<"set_tag", [MemoryEffects<[MemWrite]>]> {
  let summary = "changes the tag of a lazy value";
  let description = [{
    ```mlir
    ml.fo.set_tag %suspension = 250
    ```
  }];
  let arguments = (ins ML_ValueType:$block, I32Attr:$tag);
  let assemblyFormat = "$block `=` $tag attr-dict";
}

def FO_SameOp : FO_Op<"same", [Pure, Commutative]> {
  let summary = "physical equality";
  let description = [{
    ```mlir
    %same = ml.fo.same %a, %b
    ```
  }];
  let arguments = (ins ML_ValueType:$lhs, ML_ValueType:$rhs);
  let results = (outs I1:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict";
  let hasFolder = 1;
}

def FO_OpaqueOp : FO_Op<"opaque", [MemoryEffects<[MemRead, MemWrite]>]> {
  let summary = "the identity, hidden from optimisations";
  let description = [{
    ```mlir
    %hidden = ml.fo.opaque %v
    ```
  }];
  let arguments = (ins ML_ValueType:$input);
  let results = (outs ML_ValueType:$result);
  let assemblyFormat = "$input attr-dict";
}

def FO_PlaceholderOp : FO_Op<"placeholder"> {
  let summary = "the address of a recursive value that is not built yet";
  let description = [{
    It stands for a block of `size` value fields or, with `closure`, a closure
    of `size` captures. It may be stored, but not read until it is patched.

    ```mlir
    %ones = ml.fo.placeholder 2
    %cell = ml.fo.block 0 (%one, %ones) : !ml.value, !ml.value
    ml.fo.patch %ones = %cell, 2
    ```
  }];
  let arguments = (ins I32Attr:$size, UnitAttr:$closure);
  let results = (outs FO_Fresh:$result);
  let assemblyFormat = "(`closure` $closure^)? $size attr-dict";
}

def FO_PatchOp : FO_Op<"patch", [MemoryEffects<[MemRead, MemWrite]>]> {
  let summary = "copies a block or a closure into its placeholder";
  let description = [{
    `size` and `closure` repeat the placeholder's.

    ```mlir
    ml.fo.patch closure %even = %built, 1
    ```
  }];
  let arguments = (ins ML_ValueType:$placeholder, ML_ValueType:$value,
                       I32Attr:$size, UnitAttr:$closure);
  let assemblyFormat =
      "(`closure` $closure^)? $placeholder `=` $value `,` $size attr-dict";
}

def FO_ArrayOp : FO_Op<"array"> {
  let summary = "allocates an array of one or more elements";
  let description = [{
    A `generic` array is made flat if its first element is a float.

    ```mlir
    %pair = ml.fo.array float (%x, %y) : f64, f64
    ```
  }];
  let arguments = (ins Variadic<FO_Element>:$elements, FO_Kind:$kind);
  let results = (outs FO_Fresh:$result);
  let assemblyFormat = "$kind ` ` `(` $elements `)` attr-dict `:` type($elements)";
  let hasVerifier = 1;
}

def FO_ArrayLengthOp : FO_Op<"array_length", [NoMemoryEffect]> {
  let summary = "the number of elements of an array, or of fields of a block";
  let description = [{
    ```mlir
    %length = ml.fo.array_length %array
    ```
  }];
  let arguments = (ins ML_ValueType:$array);
  let results = (outs FO_Int:$result);
  let assemblyFormat = "$array attr-dict";
  let hasFolder = 1;
}

def FO_ArrayLoadOp : FO_Op<"array_load", [MemoryEffects<[MemRead]>]> {
  let summary = "reads an element, without a bounds check";
  let description = [{
    ```mlir
    %x = ml.fo.array_load float %array[%i] : f64
    ```
  }];
  let arguments = (ins ML_ValueType:$array, FO_Int:$index, FO_Kind:$kind);
  let results = (outs FO_Element:$result);
  let builders = [
    OpBuilder<(ins "::mlir::Value":$array, "::mlir::Value":$index,
                   "Kind":$kind), [{
      build($_builder, $_state, getElementType($_builder.getContext(), kind),
            array, index, kind);
    }]>
  ];
  let assemblyFormat = "$kind $array `[` $index `]` attr-dict `:` type($result)";
  let hasVerifier = 1;
}

def FO_ArrayStoreOp : FO_Op<"array_store", [MemoryEffects<[MemWrite]>]> {
  let summary = "writes an element, without a bounds check";
  let description = [{
    ```mlir
    ml.fo.array_store float %array[%i] = %x : f64
    ```
  }];
  let arguments = (ins ML_ValueType:$array, FO_Int:$index, FO_Element:$value,
                       FO_Kind:$kind);
  let assemblyFormat =
      "$kind $array `[` $index `]` `=` $value attr-dict `:` type($value)";
  let hasVerifier = 1;
}

def FO_StringLengthOp : FO_Op<"string_length", [NoMemoryEffect]> {
  let summary = "the length of a string or of bytes";
  let description = [{
    ```mlir
    %length = ml.fo.string_length %string
    ```
  }];
  let arguments = (ins ML_ValueType:$string);
  let results = (outs FO_Int:$result);
  let assemblyFormat = "$string attr-dict";
  let hasFolder = 1;
}

def FO_StringLoadOp : FO_Op<"string_load", [MemoryEffects<[MemRead]>]> {
  let summary = "reads 1 to 8 bytes, little-endian, without a bounds check";
  let description = [{
    ```mlir
    %byte = ml.fo.string_load %string[%i] : i8
    ```
  }];
  let arguments = (ins ML_ValueType:$string, FO_Int:$index);
  let results = (outs AnyTypeOf<[I8, I16, I32, I64]>:$result);
  let assemblyFormat = "$string `[` $index `]` attr-dict `:` type($result)";
}

def FO_StringStoreOp : FO_Op<"string_store", [MemoryEffects<[MemWrite]>]> {
  let summary = "writes 1 to 8 bytes, little-endian, without a bounds check";
  let description = [{
    ```mlir
    ml.fo.string_store %bytes[%i] = %byte : i8
    ```
  }];
  let arguments = (ins ML_ValueType:$string, FO_Int:$index,
                       AnyTypeOf<[I8, I16, I32, I64]>:$value);
  let assemblyFormat =
      "$string `[` $index `]` `=` $value attr-dict `:` type($value)";
}

#endif // SLUICE_DIALECT_ML_IR_FIRSTORDERDATAOPS_TD
