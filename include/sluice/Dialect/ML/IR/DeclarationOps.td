//===- DeclarationOps.td - A program's outline and bindings *- tablegen -*-===//

#ifndef SLUICE_DIALECT_ML_IR_DECLARATIONOPS_TD
#define SLUICE_DIALECT_ML_IR_DECLARATIONOPS_TD

include "sluice/Dialect/ML/IR/TermBase.td"

class ML_SectionOp<string mnemonic> : ML_Op<mnemonic, [
    IsolatedFromAbove, NoTerminator, SingleBlock, NoRegionArguments,
    HasParent<"::mlir::ModuleOp">]> {
  let regions = (region SizedRegion<1>:$items);
  let assemblyFormat = "attr-dict-with-keyword $items";
}

def ML_ProgramOp : ML_SectionOp<"program"> {
  let summary = "the user's top-level definitions, in the order they run";
  let description = [{
    ```mlir
    ml.program {
      %one = ml.let ["one"] { %0 = ml.const 1  ml.yield %0 }
    }
    ```
  }];
}

def ML_LibraryOp : ML_SectionOp<"library"> {
  let summary = "the library definitions that the program reaches";
  let description = [{
    Runs before the program. Printed IR leaves it out, along with the `library`
    declarations; it is loaded again from the names that the program uses.
  }];
}

def ML_ExportOp : ML_Op<"export", [HasParent<"LibraryOp">]> {
  let summary = "gives a library variable the name that `ml.global` uses";
  let description = "`ml.export @Stdlib.List.map %map`";
  let arguments = (ins FlatSymbolRefAttr:$symbol, ML_Term:$variable);
  let assemblyFormat = [{
    $symbol $variable attr-dict `` custom<Types>(ref($variable), type($variable))
  }];
}

def ML_TypeOp : ML_Op<"type", [Symbol, HasParent<"::mlir::ModuleOp">]> {
  let summary = "a type declaration";
  let description = [{
    ```mlir
    ml.type @box ["a"] variant [#ml.constructor<"Box" of !ml<"'a">>]
    ml.type @pair ["a"] abstract = !ml<"'a * 'a">
    ml.type @M.t [] abstract describes @"M.t/2" seal 1
    ```

    `members` are constructors or fields. `variances` has one of `+`, `-` and
    `=` (nothing written) for each parameter. With a `manifest` the type equals
    it, unless the type is a private abbreviation. An `inline_record` is the
    only argument of one constructor, and has its type's parameters.

    A signature's declaration `describes` the one that implements it, and
    inference checks that it fits. With a `seal` it is a new type, equal to its
    implementation only for the declarations and `ml.seal` ops of that number.
    With none, as for a functor's argument, the two are equal everywhere.
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, StrArrayAttr:$params,
      ML_TypeKind:$kind, OptionalAttr<ArrayAttr>:$members,
      OptionalAttr<ML_TypeAttr>:$manifest, OptionalAttr<StrAttr>:$variances,
      UnitAttr:$is_private, OptionalAttr<FlatSymbolRefAttr>:$implementation,
      OptionalAttr<I64Attr>:$seal, UnitAttr:$library);
  let assemblyFormat = [{
    $sym_name $params (`private` $is_private^)? $kind ($members^)?
    (`=` $manifest^)? oilist(`variances` $variances |
    `describes` $implementation | `seal` $seal | `library` $library) attr-dict
  }];
  let hasVerifier = 1;
}

def ML_ExceptionOp : ML_Op<"exception",
                           [Symbol, HasParent<"::mlir::ModuleOp">]> {
  let summary = "an exception, or a constructor of another extensible type";
  let description = [{
    ```mlir
    ml.exception @E "Prog.E" #ml.constructor<"E" of !ml<"int">>
    ```

    `text` is the name that the program prints. `extends` is the extended type,
    applied to variables, if it is not `exn`. A `local` one takes its identity
    from `ml.new_exception`. One that `describes` another shares its identity.
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, StrAttr:$text,
      ML_ConstructorAttr:$constructor, OptionalAttr<ML_TypeAttr>:$extends,
      UnitAttr:$local, OptionalAttr<FlatSymbolRefAttr>:$implementation,
      OptionalAttr<I64Attr>:$seal, UnitAttr:$library);
  let assemblyFormat = [{
    $sym_name $text qualified($constructor) oilist(`extends` $extends |
    `local` $local | `describes` $implementation | `seal` $seal |
    `library` $library) attr-dict
  }];
}

def ML_NewExceptionOp : ML_Op<"new_exception"> {
  let summary = "gives a local exception a new identity for the ops below it";
  let description = "`ml.new_exception @Found`";
  let arguments = (ins FlatSymbolRefAttr:$symbol);
  let assemblyFormat = "$symbol attr-dict";
}

def ML_FlowOrderOp : ML_Op<"flow_order", [HasParent<"::mlir::ModuleOp">]> {
  let summary = "declares levels, each below the next";
  let description = [{`ml.flow_order ["staff", "admin"]`}];
  let arguments = (ins StrArrayAttr:$chain);
  let assemblyFormat = "$chain attr-dict";
}

def ML_FlowChannelOp : ML_Op<"flow_channel", [HasParent<"::mlir::ModuleOp">]> {
  let summary = "sets a channel's level to the join of some levels";
  let description = [{`ml.flow_channel "stdin" ["secret"]`}];
  let arguments = (ins StrAttr:$channel, StrArrayAttr:$levels);
  let assemblyFormat = "$channel $levels attr-dict";
}

def ML_LetOp : ML_BinderOp<"let"> {
  let summary = "binds and generalises the variables of a pattern";
  let description = [{
    ```mlir
    %x = ml.let ["x"] { %0 = ml.const 1  ml.yield %0 }
    %a, %b = ml.let ["a", "b"] { ... ml.yield %pair } as (%s) {
      %0:2 = ml.pat.tuple %s
      ml.yield %0#0, %0#1
    } site <"a.ml", 3, 4>
    ```

    With no `pattern` the one variable is the whole value. If the pattern fails,
    `Match_failure` is raised with `site`. A structure's `item` is the scope of
    the type variables named in it. An `exported` variable may not keep a weak
    type. Inference gives each result its scheme as its type, and puts the flow
    schemes in `flow` when levels are checked.
  }];
  let arguments = (ins StrArrayAttr:$names, OptionalAttr<ML_SiteAttr>:$site,
      UnitAttr:$item, UnitAttr:$exported, OptionalAttr<StrArrayAttr>:$flow);
  let results = (outs Variadic<ML_Term>:$variables);
  let regions = (region SizedRegion<1>:$value, ML_OptionalRegion:$pattern);
  let assemblyFormat = [{
    $names oilist(`item` $item | `exported` $exported) $value
    (`as` custom<Body>($pattern)^)? (`site` custom<Site>($site)^)?
    (`flow` $flow^)?
    attr-dict `` custom<Types>(type($variables))
  }];
  let hasRegionVerifier = 1;
}

def ML_LetRecOp : ML_BinderOp<"letrec"> {
  let summary = "binds variables that may refer to each other";
  let description = [{
    ```mlir
    %ones = ml.letrec ["ones"] (%self) {
      %0 = ml.const 1
      %1 = ml.use %self
      %2 = ml.construct "::" in [@list] (%0, %1)
      ml.yield %2
    }
    ```

    The block's arguments are the variables as the definitions see them.
  }];
  let arguments = (ins StrArrayAttr:$names, UnitAttr:$item, UnitAttr:$exported,
      OptionalAttr<StrArrayAttr>:$flow);
  let results = (outs Variadic<ML_Term>:$variables);
  let regions = (region SizedRegion<1>:$definitions);
  let assemblyFormat = [{
    $names oilist(`item` $item | `exported` $exported)
    custom<Body>($definitions) (`flow` $flow^)? attr-dict
    `` custom<Types>(type($variables))
  }];
  let hasRegionVerifier = 1;
}

def ML_ExternalOp : ML_BinderOp<"external"> {
  let summary = "binds a primitive";
  let description = [{
    `%succ = ml.external "succ" !ml<"int -> int"> = "%succint"`

    The variables of a declared type are all quantified, here and in
    `ml.assume` and `ml.seal`.
  }];
  let arguments = (ins StrAttr:$name, ML_TypeAttr:$declared, StrAttr:$primitive);
  let results = (outs ML_Term:$variable);
  let assemblyFormat = [{
    $name $declared `=` $primitive attr-dict `` custom<Types>(type($variable))
  }];
}

def ML_SealOp : ML_BinderOp<"seal"> {
  let summary = "binds a variable again, at the type that a signature gives it";
  let description = [{
    `%f_0 = ml.seal "f" !ml<"M.t -> int"> = %f seal 1`

    The types of this `seal` are equal to their implementations while the two
    types are compared. Levels pass through unseen.
  }];
  let arguments = (ins StrAttr:$name, ML_TypeAttr:$declared,
      ML_Term:$implementation, OptionalAttr<I64Attr>:$seal,
      OptionalAttr<StrArrayAttr>:$flow);
  let results = (outs ML_Term:$variable);
  let assemblyFormat = [{
    $name $declared `=` $implementation oilist(`seal` $seal | `flow` $flow)
    attr-dict
    `` custom<Types>(ref($implementation), type($implementation), type($variable))
  }];
}

def ML_AssumeOp : ML_BinderOp<"assume"> {
  let summary = "binds a value of a functor's parameter, inside `ml.check`";
  let description = [{`%zero = ml.assume "zero" !ml<"X.t">`}];
  let arguments = (ins StrAttr:$name, ML_TypeAttr:$declared);
  let results = (outs ML_Term:$variable);
  let assemblyFormat = "$name $declared attr-dict `` custom<Types>(type($variable))";
  let hasVerifier = 1;
}

def ML_CheckOp : ML_Op<"check", [NoTerminator, SingleBlock, NoRegionArguments]> {
  let summary = "definitions that are typed but never run";
  let description = [{
    Holds a functor's body, with its parameter assumed. Each application of the
    functor has a copy of its own, in which flows are checked.

    `ml.check { %x = ml.assume "x" !ml<"int"> }`
  }];
  let regions = (region SizedRegion<1>:$items);
  let assemblyFormat = "attr-dict-with-keyword $items";
}

#endif // SLUICE_DIALECT_ML_IR_DECLARATIONOPS_TD
