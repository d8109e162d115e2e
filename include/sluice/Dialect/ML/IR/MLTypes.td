//===- MLTypes.td - Types of the ml dialect ----------------*- tablegen -*-===//
//
// OCaml's types serve both as written (annotations, declarations) and as
// inferred. They print in OCaml's own syntax, as in `!ml<"'a list -> int">`.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_MLTYPES_TD
#define SLUICE_DIALECT_ML_IR_MLTYPES_TD

include "mlir/IR/AttrTypeBase.td"
include "sluice/Dialect/ML/IR/MLDialect.td"

class ML_Type<string name> : TypeDef<ML_Dialect, name> {
  let typeName = "ml." # !tolower(name);
}

class ML_SingletonType<string name> : ML_Type<name>,
    BuildableType<"$_builder.getType<::sluice::ml::" # name # "Type>()">;

def ML_ValueType : ML_SingletonType<"Value"> {
  let summary = "a word in the uniform representation";
  let description = "`!ml.value`: a tagged integer or a pointer to a block.";
}

def ML_UntypedType : ML_SingletonType<"Untyped"> {
  let summary = "the type of a term before inference";
  let description = "`!ml.untyped`. Ops leave it out when they print.";
}

def ML_VarType : ML_Type<"Var"> {
  let summary = "a type variable";
  let description = [{
    `'a` has the name `a`. The name `_` is the wildcard. Inference names a
    variable that was not generalised `_weak1`, `_weak2` and so on.
  }];
  let parameters = (ins "::mlir::StringAttr":$name);
  let extraClassDeclaration = [{
    bool isWildcard() const { return getName().getValue() == "_"; }
  }];
}

def ML_ConType : ML_Type<"Con"> {
  let summary = "a declared type with its arguments";
  let description = "`(int, 'a) Stdlib.Hashtbl.t` names an `ml.type` symbol.";
  let parameters = (ins "::mlir::StringAttr":$symbol,
                        ArrayRefParameter<"::mlir::Type">:$args);
}

def ML_ArrowType : ML_Type<"Arrow"> {
  let summary = "a function type";
  let description = [{
    The label is empty, `~name` or `?name`. As in OCaml's syntax, the parameter
    of `?n:int -> unit` is `int`, though the function receives an option.
  }];
  let parameters = (ins "::mlir::StringAttr":$label, "::mlir::Type":$param,
                        "::mlir::Type":$result);
}

def ML_ProductType : ML_Type<"Product"> {
  let summary = "a tuple type";
  let parameters = (ins ArrayRefParameter<"::mlir::Type">:$parts);
}

def ML_PolyType : ML_Type<"Poly"> {
  let summary = "a type scheme";
  let description = "`'a 'b. 'a -> 'b -> 'a`";
  let parameters = (ins ArrayRefParameter<"::mlir::StringAttr">:$vars,
                        "::mlir::Type":$body);
}

def ML_VariantType : ML_Type<"Variant"> {
  let summary = "a polymorphic variant type";
  let description = [{
    ``[ `A of int | t ]``, ``[> `A ]`` or ``[< `A | `B > `A ]``. A tag with no
    payload has `!ml.untyped` in `payloads`. `required` lists the tags after
    the `>` of an upper bound. Under subtyping, a variable among `inherited`
    is the default, which takes all other tags: ``[ `A of int | _ ]``.
  }];
  let parameters = (ins "::sluice::ml::VariantBound":$bound,
                        ArrayRefParameter<"::mlir::StringAttr">:$tags,
                        ArrayRefParameter<"::mlir::Type">:$payloads,
                        ArrayRefParameter<"::mlir::Type">:$inherited,
                        ArrayRefParameter<"::mlir::StringAttr">:$required);
}

def ML_RecordType : ML_Type<"Record"> {
  let summary = "a record whose fields no type declares";
  let description = "`{a : int; b : bool}`, or if it is open `{a : int; ..}`.";
  let parameters = (ins ArrayRefParameter<"::mlir::StringAttr">:$names,
                        ArrayRefParameter<"::mlir::Type">:$fields, "bool":$open);
}

def ML_AliasType : ML_Type<"Alias"> {
  let summary = "a type with a name for sharing or recursion";
  let description = "``[> `A of 'a ] as 'a``";
  let parameters = (ins "::mlir::Type":$body, "::mlir::StringAttr":$name);
}

def ML_MarkedType : ML_Type<"Marked"> {
  let summary = "a type with a flow level";
  let description = [{
    `(string [@flow.level a + b])`. `levels` are the names that are joined.
    The mark's location serves diagnostics and is not printed.
  }];
  let parameters = (ins "::mlir::Type":$body, "::mlir::ArrayAttr":$levels,
                        "::mlir::LocationAttr":$loc);
}

def ML_JoinType : ML_Type<"Join"> {
  let summary = "the least type above its parts";
  let description = "`'a | int`. With no parts it is `bot`, in IR `#bot`.";
  let parameters = (ins ArrayRefParameter<"::mlir::Type">:$parts);
}

def ML_MeetType : ML_Type<"Meet"> {
  let summary = "the greatest type below its parts";
  let description = "`'a & int`. With no parts it is `top`, in IR `#top`.";
  let parameters = (ins ArrayRefParameter<"::mlir::Type">:$parts);
}

def ML_CellType : ML_Type<"Cell"> {
  let summary = "an invariant parameter, as what is written and what is read";
  let description = "`(-int +'a) Stdlib.ref`";
  let parameters = (ins "::mlir::Type":$write, "::mlir::Type":$read);
}

def ML_ConstraintType : ML_Type<"Constraint"> {
  let summary = "a disjunction of subtyping constraints, after `where`";
  let description = "`'a <= int`, or `('a <= int or string <= 'b)`.";
  let parameters = (ins ArrayRefParameter<"::mlir::Type">:$lefts,
                        ArrayRefParameter<"::mlir::Type">:$rights);
}

def ML_WhereType : ML_Type<"Where"> {
  let summary = "a type with constraints on its variables";
  let description = "`'a -> 'b where 'a <= 'b, int <= 'b`; in IR, `#where`.";
  let parameters = (ins "::mlir::Type":$body,
                        ArrayRefParameter<"::mlir::Type">:$constraints);
}

def ML_BoundedType : ML_Type<"Bounded"> {
  let summary = "a quantifier with a flexible or a rigid bound";
  let description = [{
    `('a >= ('b. 'b -> 'b)). 'a -> 'a`, or with `=` if it is rigid. Binders that
    follow each other share one dot.
  }];
  let parameters = (ins "::mlir::StringAttr":$var, "bool":$rigid,
                        "::mlir::Type":$bound, "::mlir::Type":$body);
}

def ML_Term : Type<CPred<"::sluice::ml::isTermType($_self)">,
                   "an OCaml type or !ml.untyped">;

#endif // SLUICE_DIALECT_ML_IR_MLTYPES_TD
