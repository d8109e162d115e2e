//===- XMLF.td - Type abstractions and applications --------*- tablegen -*-===//

#ifndef SLUICE_DIALECT_XMLF_XMLF_TD
#define SLUICE_DIALECT_XMLF_XMLF_TD

include "mlir/IR/AttrTypeBase.td"

def XMLF_Dialect : Dialect {
  let name = "xmlf";
  let summary = "xMLF's type abstractions and applications, on `ml` terms";
  let description = [{
    They compute nothing, so they are attributes: erasing them leaves the term
    that the program wrote.

    - `xmlf.result` wraps an expression with its operands, or the definition of
      the one variable of a binder.
    - `xmlf.partial` has an entry for each but the last argument of `ml.apply`,
      which wraps the application so far; and for each but the first parameter
      of `ml.fun`, which wraps the function from there on.
    - Any other `let` has the `xmlf.abstractions` that its variables share,
      innermost first, and in `xmlf.variables` an entry that wraps each further.
    - `xmlf.subject` wraps the value that a pattern tests.
    - `xmlf.opened` marks a sealed `ml.type` that the terms take for its
      implementation, because a functor behind the same seal does.
  }];
  let cppNamespace = "::sluice::xmlf";
  let useDefaultAttributePrinterParser = 1;
  let hasOperationAttrVerify = 1;
}

class XMLF_Attr<string name> : AttrDef<XMLF_Dialect, name> {
  let mnemonic = !tolower(name);
  let hasCustomAssemblyFormat = 1;
}

def XMLF_WitnessAttr : XMLF_Attr<"Witness"> {
  let summary = "a type computation, which proves one type an instance of another";
  let description = [{
    `id`, `(φ, φ)`, `bot !ml<"int">`, `hyp "a"`, `inner φ`, `outer "a" φ`, `elim`
    or `intro`.
  }];
  let parameters = (ins "::sluice::xmlf::Rule":$rule, "::mlir::StringAttr":$name,
      "::mlir::Type":$argument,
      ArrayRefParameter<"::sluice::xmlf::WitnessAttr">:$parts);
}

def XMLF_AbstractionAttr : XMLF_Attr<"Abstraction"> {
  let summary = "Λ(α ≥ σ)";
  let description = [{`"a" : !ml<"'b. 'b -> 'b">`, or `"a"` if the bound is ⊥.}];
  let parameters = (ins "::mlir::StringAttr":$name, "::mlir::Type":$bound);
}

def XMLF_TermAttr : XMLF_Attr<"Term"> {
  let summary = "the abstractions and applications around a term";
  let description = [{
    The type of the bare term, and the steps from the inside out. So
    `(Λ(a ≥ ⊥) e)[∀(≥ ⊲int); N]`, where `e` has the type `'a -> 'a`, is

    `#xmlf.term<!ml<"'a -> 'a">, abs "a", app (inner bot !ml<"int">, elim)>`
  }];
  let parameters = (ins "::mlir::Type":$bare,
                        ArrayRefParameter<"::mlir::Attribute">:$steps);
}

#endif // SLUICE_DIALECT_XMLF_XMLF_TD
