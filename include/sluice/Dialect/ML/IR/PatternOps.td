//===- PatternOps.td - OCaml's patterns --------------------*- tablegen -*-===//
//
// A pattern is a tree of ops, each of which takes a value apart. A variable is
// simply the value that it names, and `_` is a value with no use.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_PATTERNOPS_TD
#define SLUICE_DIALECT_ML_IR_PATTERNOPS_TD

include "sluice/Dialect/ML/IR/TermBase.td"

/// A pattern that only tests.
class ML_TestOp<string mnemonic, string before> : ML_PatternOp<mnemonic> {
  let assemblyFormat = before #
      " $subject attr-dict `` custom<Types>(ref($subject), type($subject))";
}

/// A pattern with subpatterns.
class ML_DestructureOp<string mnemonic, string before = "", string after = "">
    : ML_PatternOp<mnemonic> {
  let results = (outs Variadic<ML_Term>:$parts);
  let assemblyFormat = before # " $subject " # after #
      " attr-dict `` custom<Types>(ref($subject), type($subject), type($parts))";
}

def ML_PatConstOp : ML_TestOp<"const", "custom<Literal>($kind, $value)"> {
  let summary = "matches a literal";
  let description = "`ml.pat.const 1 %s`";
  let arguments = (ins ML_Term:$subject, ML_LiteralKind:$kind, AnyAttr:$value);
  let hasVerifier = 1;
}

def ML_PatRangeOp : ML_TestOp<"range", "$low `to` $high"> {
  let summary = "matches the characters with these codes, both included";
  let description = "`ml.pat.range 97 to 122 %s`";
  let arguments = (ins ML_Term:$subject,
      ConfinedAttr<I64Attr, [IntMinValue<0>, IntMaxValue<255>]>:$low,
      ConfinedAttr<I64Attr, [IntMinValue<0>, IntMaxValue<255>]>:$high);
}

def ML_PatTupleOp : ML_DestructureOp<"tuple"> {
  let summary = "names a tuple's parts";
  let description = "`%a, %b = ml.pat.tuple %s`";
  let arguments = (ins ML_Term:$subject);
  let hasVerifier = 1;
}

def ML_PatConstructOp : ML_DestructureOp<"construct", "$name `in` $candidates"> {
  let summary = "matches a constructor";
  let description = [{
    `%head, %tail = ml.pat.construct "::" in [@list] %s`

    The parts follow `ml.construct`. One part that has no use also stands for
    any number of arguments, as in `Node _`.
  }];
  let arguments = (ins ML_Term:$subject, StrAttr:$name,
                       FlatSymbolRefArrayAttr:$candidates);
}

def ML_PatTagOp : ML_DestructureOp<"tag", "$name"> {
  let summary = "matches a polymorphic variant, with at most one part";
  let description = [{`%x = ml.pat.tag "Some" %s`}];
  let arguments = (ins ML_Term:$subject, StrAttr:$name);
  let hasVerifier = 1;
}

def ML_PatTagsOp : ML_TestOp<"tags", "$symbol"> {
  let summary = "`#t`: matches any tag of a polymorphic variant type";
  let description = [{
    `ml.pat.tags @basic %s`

    Inference replaces it with an or-pattern of `ml.pat.tag`.
  }];
  let arguments = (ins ML_Term:$subject, FlatSymbolRefAttr:$symbol);
}

def ML_PatRecordOp : ML_DestructureOp<"record", "$fields `in` $candidates"> {
  let summary = "names some of a record's fields";
  let description = [{`%x = ml.pat.record ["x"] in [@point] %s`}];
  let arguments = (ins ML_Term:$subject, StrArrayAttr:$fields,
                       FlatSymbolRefArrayAttr:$candidates);
  let hasVerifier = 1;
}

def ML_PatArrayOp : ML_DestructureOp<"array"> {
  let summary = "matches an array with as many elements as there are parts";
  let description = "`%a, %b = ml.pat.array %s`";
  let arguments = (ins ML_Term:$subject);
}

def ML_PatLazyOp : ML_DestructureOp<"lazy"> {
  let summary = "forces a lazy value and names its contents";
  let description = "`%x = ml.pat.lazy %s`";
  let arguments = (ins ML_Term:$subject);
  let hasVerifier = 1;
}

def ML_PatAliasOp : ML_DestructureOp<"alias"> {
  let summary = "`p as x`";
  let description = [{
    `%x = ml.pat.alias %s`

    Follows the ops of `p`. The one part is the subject itself, but its type
    may be more general: that of `None as x` is any option.
  }];
  let arguments = (ins ML_Term:$subject);
  let hasVerifier = 1;
}

def ML_PatAnnotOp : ML_TestOp<"annot", "$declared"> {
  let summary = "`(p : t)`";
  let description = [{
    `ml.pat.annot !ml<"int"> %s`

    Precedes the ops of `p`. It may also stand on a parameter of `ml.fun`.
  }];
  let arguments = (ins ML_Term:$subject, ML_TypeAttr:$declared);
}

def ML_PatOrOp : ML_DestructureOp<"or", "", "custom<Cases>($cases)"> {
  let summary = "matches if one alternative does; each yields the variables";
  let description = [{
    ```mlir
    %x = ml.pat.or %s case (%a) {
      %0 = ml.pat.construct "Ok" in [@Stdlib.result] %a
      ml.yield %0
    } case (%b) { ... }
    ```
  }];
  let arguments = (ins ML_Term:$subject);
  let regions = (region VariadicRegion<SizedRegion<1>>:$cases);
  let hasRegionVerifier = 1;
}

#endif // SLUICE_DIALECT_ML_IR_PATTERNOPS_TD
