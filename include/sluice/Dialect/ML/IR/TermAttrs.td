//===- TermAttrs.td - Attributes of terms ------------------*- tablegen -*-===//

#ifndef SLUICE_DIALECT_ML_IR_TERMATTRS_TD
#define SLUICE_DIALECT_ML_IR_TERMATTRS_TD

include "mlir/IR/EnumAttr.td"
include "sluice/Dialect/ML/IR/MLTypes.td"

class ML_Attr<string name, string attrMnemonic> : AttrDef<ML_Dialect, name> {
  let mnemonic = attrMnemonic;
}

def ML_SiteAttr : ML_Attr<"Site", "site"> {
  let summary = "the position that Match_failure or Assert_failure carries";
  let description = "The column counts bytes from 0, as in OCaml.";
  let parameters = (ins "::mlir::StringAttr":$file, "unsigned":$line,
                        "unsigned":$column);
  let assemblyFormat = "`<` $file `,` $line `,` $column `>`";
}

def ML_ConstructorAttr : ML_Attr<"Constructor", "constructor"> {
  let summary = "a constructor of a variant type";
  let parameters = (ins "::mlir::StringAttr":$name,
                        OptionalArrayRefParameter<"::mlir::Type">:$args);
  let assemblyFormat = "`<` $name (`of` $args^)? `>`";
}

def ML_FieldAttr : ML_Attr<"Field", "field"> {
  let summary = "a field of a record type";
  let parameters = (ins "::mlir::StringAttr":$name, "::mlir::Type":$type,
                        DefaultValuedParameter<"bool", "false">:$isMutable);
  let assemblyFormat = "`<` $name `of` $type (`mutable` $isMutable^)? `>`";
}

class ML_Enum<string name, string summary, list<I32EnumAttrCase> cases>
    : I32EnumAttr<name, summary, cases> {
  let cppNamespace = "::sluice::ml";
}

def ML_LiteralKind : ML_Enum<"LiteralKind", "the type of a literal", [
  I32EnumAttrCase<"Int", 0, "int">, I32EnumAttrCase<"Char", 1, "char">,
  I32EnumAttrCase<"Float", 2, "float">, I32EnumAttrCase<"String", 3, "string">,
  I32EnumAttrCase<"Int32", 4, "int32">, I32EnumAttrCase<"Int64", 5, "int64">,
  I32EnumAttrCase<"Nativeint", 6, "nativeint">]>;

def ML_TypeKind : ML_Enum<"TypeKind", "what a type declaration defines", [
  I32EnumAttrCase<"Abstract", 0, "abstract">,
  I32EnumAttrCase<"Variant", 1, "variant">,
  I32EnumAttrCase<"Record", 2, "record">,
  I32EnumAttrCase<"InlineRecord", 3, "inline_record">,
  I32EnumAttrCase<"Extensible", 4, "extensible">]>;

def ML_MarkKind : ML_Enum<"MarkKind", "a flow mark on an expression", [
  I32EnumAttrCase<"Level", 0, "level">, I32EnumAttrCase<"AtMost", 1, "at_most">,
  I32EnumAttrCase<"Declassify", 2, "declassify">]>;

#endif // SLUICE_DIALECT_ML_IR_TERMATTRS_TD
