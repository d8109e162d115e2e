//===- ExpressionOps.td - OCaml's expressions --------------*- tablegen -*-===//

#ifndef SLUICE_DIALECT_ML_IR_EXPRESSIONOPS_TD
#define SLUICE_DIALECT_ML_IR_EXPRESSIONOPS_TD

include "sluice/Dialect/ML/IR/TermBase.td"

def ML_YieldOp : ML_Op<"yield", [Terminator]> {
  let summary = "ends a block with its value, or with a pattern's variables";
  let description = "`ml.yield %0`";
  let arguments = (ins Variadic<ML_Term>:$values);
  let assemblyFormat = [{
    $values attr-dict `` custom<Types>(ref($values), type($values))
  }];
}

/// An expression with one operand. `before` and `after` are its other syntax.
class ML_UnaryOp<string mnemonic, string before = "", string after = "">
    : ML_ExprOp<mnemonic> {
  let assemblyFormat = before # " $input " # after #
      " attr-dict `` custom<Types>(ref($input), type($input), type($result))";
}

/// An expression with a list of operands.
class ML_NaryOp<string mnemonic, string before = ""> : ML_ExprOp<mnemonic> {
  let assemblyFormat = before # " `(` $parts `)` attr-dict " #
      "`` custom<Types>(ref($parts), type($parts), type($result))";
}

/// An expression whose one region yields a value.
class ML_BlockOp<string mnemonic, string before = "">
    : ML_ExprOp<mnemonic, [NoRegionArguments]> {
  let regions = (region SizedRegion<1>:$body);
  let assemblyFormat = before # " $body attr-dict `` custom<Types>(type($result))";
  let hasRegionVerifier = 1;
}

def ML_UseOp : ML_UnaryOp<"use"> {
  let summary = "reads a variable, at an instance of its scheme";
  let description = "`%0 = ml.use %x`";
  let arguments = (ins ML_Term:$input);
}

def ML_GlobalOp : ML_ExprOp<"global"> {
  let summary = "reads a variable of the library";
  let description = "`%0 = ml.global @Stdlib.List.map`";
  let arguments = (ins FlatSymbolRefAttr:$symbol);
  let assemblyFormat = "$symbol attr-dict `` custom<Types>(type($result))";
}

def ML_ConstOp : ML_ExprOp<"const"> {
  let summary = "a literal";
  let description = [{
    `ml.const 1`, `ml.const "text"`, `ml.const char 97`, `ml.const float 0.5`,
    `ml.const int64 1`. The value is an `i64`, an `f64` or a string.
  }];
  let arguments = (ins ML_LiteralKind:$kind, AnyAttr:$value);
  let assemblyFormat = [{
    custom<Literal>($kind, $value) attr-dict `` custom<Types>(type($result))
  }];
  let hasVerifier = 1;
}

def ML_FormatOp : ML_BlockOp<"format", "$text"> {
  let summary = "a format literal";
  let description = [{
    Inference puts one in place of a string literal where a format is expected.
    The body builds it from the library's combinators; it is closed, has no
    effect, and counts as a value.

    `%0 = ml.format "%d" { ... ml.yield %format }`
  }];
  let arguments = (ins StrAttr:$text);
}

def ML_FunOp : ML_ExprOp<"fun"> {
  let summary = "a curried function of one or more parameters";
  let description = [{
    ```mlir
    %0 = ml.fun ["~by", ""] (%by, %n) { ... ml.yield %sum }
    ```

    The body runs once all of them have arrived. `labels` has `""`, `~name` or
    `?name` for each; an optional parameter is an option.
  }];
  let arguments = (ins OptionalAttr<StrArrayAttr>:$labels);
  let regions = (region SizedRegion<1>:$body);
  let assemblyFormat = [{
    ($labels^)? custom<Body>($body) attr-dict `` custom<Types>(type($result))
  }];
  let hasRegionVerifier = 1;
}

def ML_ApplyOp : ML_ExprOp<"apply"> {
  let summary = "applies a function to one argument after another";
  let description = [{
    `%2 = ml.apply %f(%0, %1) ["~by", ""]`

    Inference puts the arguments in the order of the parameters and supplies
    those that were left out, so typed IR can be run without its labels.
  }];
  let arguments = (ins ML_Term:$callee, Variadic<ML_Term>:$args,
                       OptionalAttr<StrArrayAttr>:$labels);
  let assemblyFormat = [{
    $callee `(` $args `)` ($labels^)? attr-dict `` custom<Types>(ref($callee),
    type($callee), ref($args), type($args), type($result))
  }];
  let hasVerifier = 1;
}

def ML_DoOp : ML_BlockOp<"do", "(`hiding` $hidden^)?"> {
  let summary = "a sequence or a `let` that stands as an operand";
  let description = [{
    `%0 = ml.do hiding [@M.t] { ... ml.yield %last }`

    `hidden` lists the types of a local module, which the result may not name.
  }];
  let arguments = (ins OptionalAttr<FlatSymbolRefArrayAttr>:$hidden);
}

def ML_NewtypeOp : ML_BlockOp<"newtype", "$symbol"> {
  let summary = "`fun (type a) -> e`";
  let description = [{
    The symbol is an abstract `ml.type` inside the body, and becomes a type
    variable outside it.

    `%0 = ml.newtype @a { ... ml.yield %f }`
  }];
  let arguments = (ins FlatSymbolRefAttr:$symbol);
}

def ML_AnnotOp : ML_UnaryOp<"annot", "", "`is` $declared"> {
  let summary = "`(e : t)`";
  let description = [{
    `%1 = ml.annot %0 is !ml<"int">`

    The type may be a scheme if a `ml.let` or `ml.letrec` yields the result.
  }];
  let arguments = (ins ML_Term:$input, ML_TypeAttr:$declared);
}

def ML_CoerceOp : ML_UnaryOp<"coerce", "", "`to` $declared"> {
  let summary = "`(e :> t)`";
  let description = [{`%1 = ml.coerce %0 to !ml<"int">`}];
  let arguments = (ins ML_Term:$input, ML_TypeAttr:$declared);
}

def ML_MarkOp : ML_UnaryOp<"mark", "$kind $levels"> {
  let summary = "a flow mark, with the levels that it joins";
  let description = [{`%1 = ml.mark level ["secret"] %0`}];
  let arguments = (ins ML_Term:$input, ML_MarkKind:$kind, StrArrayAttr:$levels);
}

def ML_TupleOp : ML_NaryOp<"tuple"> {
  let summary = "a tuple";
  let description = "`%2 = ml.tuple(%0, %1)`";
  let arguments = (ins Variadic<ML_Term>:$parts);
  let hasVerifier = 1;
}

def ML_ListOp : ML_NaryOp<"list"> {
  let summary = "a literal of the predefined list type";
  let description = "`%2 = ml.list(%0, %1)`";
  let arguments = (ins Variadic<ML_Term>:$parts);
}

def ML_ArrayOp : ML_NaryOp<"array"> {
  let summary = "an array literal";
  let description = "`%2 = ml.array(%0, %1)`";
  let arguments = (ins Variadic<ML_Term>:$parts);
}

def ML_ConstructOp : ML_NaryOp<"construct", "$name `in` $candidates"> {
  let summary = "applies a constructor";
  let description = [{
    `%2 = ml.construct "Node" in [@tree] (%0, %1)`

    `candidates` are the types and exceptions in scope that have a constructor
    of this name, newest first. Inference leaves the one that is meant. Several
    parts given to a constructor of one argument form a tuple.
  }];
  let arguments = (ins StrAttr:$name, FlatSymbolRefArrayAttr:$candidates,
                       Variadic<ML_Term>:$parts);
}

def ML_TagOp : ML_NaryOp<"tag", "$name"> {
  let summary = "a polymorphic variant, with at most one part";
  let description = [{`%1 = ml.tag "Some"(%0)`}];
  let arguments = (ins StrAttr:$name, Variadic<ML_Term>:$parts);
  let hasVerifier = 1;
}

def ML_RecordOp : ML_NaryOp<"record", "$fields `in` $candidates"> {
  let summary = "a record, or a copy of one with some fields replaced";
  let description = [{
    `%2 = ml.record ["x", "y"] in [@point] (%0, %1)`

    One more part than there are fields makes it `{base with ...}`: the base is
    the last. Inference leaves one candidate, and sorts the fields and their
    evaluation by the type's declaration.
  }];
  let arguments = (ins StrArrayAttr:$fields, FlatSymbolRefArrayAttr:$candidates,
                       Variadic<ML_Term>:$parts);
  let extraClassDeclaration = [{
    /// The record that is copied, or null.
    ::mlir::Value getBase() {
      return getParts().size() > getFields().size() ? getParts().back()
                                                    : ::mlir::Value();
    }
  }];
  let hasVerifier = 1;
}

def ML_FieldOp : ML_UnaryOp<"field", "$name `in` $candidates"> {
  let summary = "reads a record's field";
  let description = [{`%1 = ml.field "x" in [@point] %0`}];
  let arguments = (ins ML_Term:$input, StrAttr:$name,
                       FlatSymbolRefArrayAttr:$candidates);
}

def ML_SetFieldOp : ML_ExprOp<"set_field"> {
  let summary = "assigns a record's mutable field";
  let description = [{`%2 = ml.set_field "x" in [@point] %0, %1`}];
  let arguments = (ins ML_Term:$record, ML_Term:$value, StrAttr:$name,
                       FlatSymbolRefArrayAttr:$candidates);
  let assemblyFormat = [{
    $name `in` $candidates $record `,` $value attr-dict `` custom<Types>(
    ref($record), type($record), ref($value), type($value), type($result))
  }];
}

def ML_IfOp : ML_ExprOp<"if", [NoRegionArguments]> {
  let summary = "a conditional; also an applied `&&` or `||`";
  let description = "`%1 = ml.if %0 { ... ml.yield %a } else { ... ml.yield %b }`";
  let arguments = (ins ML_Term:$condition);
  let regions = (region SizedRegion<1>:$thenRegion, ML_OptionalRegion:$elseRegion);
  let assemblyFormat = [{
    $condition $thenRegion (`else` $elseRegion^)? attr-dict
    `` custom<Types>(ref($condition), type($condition), type($result))
  }];
  let hasRegionVerifier = 1;
}

def ML_MatchOp : ML_ExprOp<"match"> {
  let summary = "runs the first case that does not fail";
  let description = [{
    ```mlir
    %1 = ml.match %0 site <"a.ml", 1, 8> case (%s) {
      %x = ml.pat.construct "Some" in [@option] %s
      ml.when { ... ml.yield %test }
      ...
      ml.yield %a
    } case (%s) { ... ml.yield %b }
    ```

    A case is its patterns, at most one `ml.when`, and then its body. If all
    fail, `Match_failure` is raised with `site`.
  }];
  let arguments = (ins ML_Term:$subject, ML_SiteAttr:$site);
  let regions = (region VariadicRegion<SizedRegion<1>>:$cases);
  let assemblyFormat = [{
    $subject `site` $site custom<Cases>($cases) attr-dict
    `` custom<Types>(ref($subject), type($subject), type($result))
  }];
  let hasRegionVerifier = 1;
}

def ML_WhenOp : ML_Op<"when", [NoRegionArguments,
                               ParentOneOf<["MatchOp", "TryOp"]>]> {
  let summary = "fails its case unless the body yields `true`";
  let description = "`ml.when { ... ml.yield %test }`";
  let regions = (region SizedRegion<1>:$body);
  let assemblyFormat = "$body attr-dict";
  let hasRegionVerifier = 1;
}

def ML_TryOp : ML_ExprOp<"try"> {
  let summary = "`try`, or a `match` with exception cases";
  let description = [{
    ```mlir
    %0 = ml.try { ... ml.yield %a } then (%v) { ... } case (%e) { ... }
    ```

    The cases see what the body raises; if all fail, it is raised again. If the
    body returns, `then` runs on its value, outside the cases' reach.
  }];
  let regions = (region SizedRegion<1>:$body, ML_OptionalRegion:$returned,
                        VariadicRegion<SizedRegion<1>>:$cases);
  let assemblyFormat = [{
    $body (`then` custom<Body>($returned)^)? custom<Cases>($cases) attr-dict
    `` custom<Types>(type($result))
  }];
  let hasRegionVerifier = 1;
}

def ML_RaiseOp : ML_UnaryOp<"raise"> {
  let summary = "raises an exception";
  let description = "`%1 = ml.raise %0`";
  let arguments = (ins ML_Term:$input);
}

def ML_AssertOp : ML_NaryOp<"assert", "`site` $site"> {
  let summary = "`assert e`, or `assert false` if there is no operand";
  let description = [{`%1 = ml.assert site <"a.ml", 1, 9> (%0)`}];
  let arguments = (ins Variadic<ML_Term>:$parts, ML_SiteAttr:$site);
  let hasVerifier = 1;
}

def ML_WhileOp : ML_ExprOp<"while", [NoRegionArguments]> {
  let summary = "a `while` loop";
  let description = "`%0 = ml.while { ... ml.yield %test } do { ... }`";
  let regions = (region SizedRegion<1>:$condition, SizedRegion<1>:$body);
  let assemblyFormat = [{
    $condition `do` $body attr-dict `` custom<Types>(type($result))
  }];
  let hasRegionVerifier = 1;
}

def ML_ForOp : ML_ExprOp<"for"> {
  let summary = "a `for` loop";
  let description = "`%2 = ml.for %0 down to %1 (%i) { ... }`";
  let arguments = (ins ML_Term:$first, ML_Term:$last, UnitAttr:$down);
  let regions = (region SizedRegion<1>:$body);
  let assemblyFormat = [{
    $first (`down` $down^)? `to` $last custom<Body>($body) attr-dict
    `` custom<Types>(ref($first), type($first), ref($last), type($last),
                  type($result))
  }];
  let hasRegionVerifier = 1;
}

def ML_LazyOp : ML_BlockOp<"lazy"> {
  let summary = "`lazy e`";
  let description = "`%0 = ml.lazy { ... ml.yield %value }`";
}

#endif // SLUICE_DIALECT_ML_IR_EXPRESSIONOPS_TD
