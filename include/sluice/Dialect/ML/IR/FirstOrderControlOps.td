//===- FirstOrderControlOps.td - Functions, calls, raises --*- tablegen -*-===//

#ifndef SLUICE_DIALECT_ML_IR_FIRSTORDERCONTROLOPS_TD
#define SLUICE_DIALECT_ML_IR_FIRSTORDERCONTROLOPS_TD

include "mlir/Interfaces/ControlFlowInterfaces.td"
include "mlir/Interfaces/FunctionInterfaces.td"
include "sluice/Dialect/ML/IR/FirstOrderBase.td"

def FO_FuncOp : FO_Op<"func", [FunctionOpInterface, IsolatedFromAbove]> {
  let summary = "a closed function, or the declaration of a C function";
  let description = [{
    The body is a control-flow graph of first-order, `arith` and `cf` ops. A
    function may have any number of arguments and results. The program starts
    at the public function `@sluice_main`, which has neither; the others are
    private. `cold` marks code that runs once, which is compiled for size.

    Without a body it declares a C function of at most one result. It is taken
    to allocate unless marked `no_collect`, and to raise unless `no_raise`.

    ```mlir
    ml.fo.func private @sin(f64) -> f64 attributes {no_collect, no_raise}
    ml.fo.func private @id(%x: !ml.value) -> !ml.value {
      ml.fo.return %x : !ml.value
    }
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name,
                       TypeAttrOf<FunctionType>:$function_type,
                       OptionalAttr<StrAttr>:$sym_visibility,
                       OptionalAttr<DictArrayAttr>:$arg_attrs,
                       OptionalAttr<DictArrayAttr>:$res_attrs,
                       UnitAttr:$cold, UnitAttr:$no_collect,
                       UnitAttr:$no_raise);
  let regions = (region AnyRegion:$body);
  let skipDefaultBuilders = 1;
  // Builds a private function with no blocks yet.
  let builders = [OpBuilder<(ins "::llvm::StringRef":$name,
                                 "::mlir::FunctionType":$type)>];
  let hasCustomAssemblyFormat = 1;
  let hasVerifier = 1;
  let extraClassDeclaration = [{
    static constexpr ::llvm::StringLiteral entryName = "sluice_main";

    ::mlir::Region *getCallableRegion() {
      return isExternal() ? nullptr : &getBody();
    }
    ::llvm::ArrayRef<::mlir::Type> getArgumentTypes() {
      return getFunctionType().getInputs();
    }
    ::llvm::ArrayRef<::mlir::Type> getResultTypes() {
      return getFunctionType().getResults();
    }
    bool isDeclaration() { return isExternal(); }
  }];
}

def FO_ReturnOp : FO_Op<"return",
    [Pure, HasParent<"FuncOp">, ReturnLike, Terminator]> {
  let summary = "returns from a function";
  let description = [{
    ```mlir
    ml.fo.return %quotient, %remainder : i63, i63
    ```
  }];
  let arguments = (ins Variadic<FO_Any>:$values);
  let assemblyFormat = "attr-dict ($values^ `:` type($values))?";
  let hasVerifier = 1;
}

// The three calls name a function, or else apply the closure that is their
// first operand to the others. `CallSite` reads any of them.
class FO_CallOpBase<string mnemonic, list<Trait> traits>
    : FO_Op<mnemonic, traits # [
        DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let hasCanonicalizeMethod = 1;
}

def FO_CallOp : FO_CallOpBase<"call",
    [DeclareOpInterfaceMethods<MemoryEffectsOpInterface>]> {
  let summary = "calls a function or applies a closure";
  let description = [{
    An exception leaves the enclosing function. A closure may be given fewer
    or more arguments than its arity; they and the result are `!ml.value`s.
    Applying a known closure canonicalises to a direct call or to a new
    closure. A `pure` call has no effect, raises nothing and reads nothing
    that changes.

    ```mlir
    %y = ml.fo.call pure @sin(%x) : (f64) -> f64
    %r = ml.fo.call (%f, %a) : (!ml.value, !ml.value) -> !ml.value
    ```
  }];
  let arguments = (ins OptionalAttr<FlatSymbolRefAttr>:$callee,
                       Variadic<FO_Any>:$args, UnitAttr:$pure);
  let results = (outs Variadic<FO_Any>:$results);
  let builders = [
    OpBuilder<(ins "FuncOp":$callee, "::mlir::ValueRange":$args), [{
      build($_builder, $_state, callee.getResultTypes(),
            ::mlir::SymbolRefAttr::get(callee), args);
    }]>,
    OpBuilder<(ins "::mlir::Value":$closure, "::mlir::ValueRange":$args), [{
      $_state.addOperands(closure);
      $_state.addOperands(args);
      $_state.addTypes(closure.getType());
    }]>
  ];
  let assemblyFormat = [{
    (`pure` $pure^)? ($callee^)? `` `(` $args `)` attr-dict `:`
    functional-type($args, $results)
  }];
}

def FO_InvokeOp : FO_CallOpBase<"invoke", [Terminator,
    AttrSizedOperandSegments, DeclareOpInterfaceMethods<BranchOpInterface>]> {
  let summary = "a call whose exception goes to a block";
  let description = [{
    The results may be used from the normal successor on. The handler receives
    the exception, then the handler operands.

    ```mlir
    %r = ml.fo.invoke @f(%a) : (i63) -> i63 to ^next unwind ^handler(%a : i63)
    ```
  }];
  let arguments = (ins OptionalAttr<FlatSymbolRefAttr>:$callee,
                       Variadic<FO_Any>:$args,
                       Variadic<FO_Any>:$normalOperands,
                       Variadic<FO_Any>:$handlerOperands);
  let results = (outs Variadic<FO_Any>:$results);
  let successors = (successor AnySuccessor:$normal, AnySuccessor:$handler);
  let assemblyFormat = [{
    ($callee^)? `` `(` $args `)` attr-dict `:` functional-type($args, $results)
    `to` $normal (`(` $normalOperands^ `:` type($normalOperands) `)`)?
    `unwind` $handler (`(` $handlerOperands^ `:` type($handlerOperands) `)`)?
  }];
  let hasVerifier = 1;
}

def FO_TailCallOp : FO_CallOpBase<"tail_call",
    [Terminator, HasParent<"FuncOp">]> {
  let summary = "returns what a call returns, in constant stack";
  let description = [{
    The guarantee holds for any number of arguments, at every level of
    optimisation.

    ```mlir
    ml.fo.tail_call @loop(%i, %acc) : i63, !ml.value
    ml.fo.tail_call (%k, %x) : !ml.value, !ml.value
    ```
  }];
  let arguments = (ins OptionalAttr<FlatSymbolRefAttr>:$callee,
                       Variadic<FO_Any>:$args);
  let assemblyFormat = [{
    ($callee^)? `` `(` $args `)` attr-dict (`:` type($args)^)?
  }];
}

def FO_RaiseOp : FO_Op<"raise", [Terminator]> {
  let summary = "leaves the function with an exception";
  let description = [{
    A raise whose handler is in the same function is a `cf.br` instead.

    ```mlir
    ml.fo.raise %exception
    ```
  }];
  let arguments = (ins ML_ValueType:$exception);
  let assemblyFormat = "$exception attr-dict";
}

def FO_RequireOp : FO_Op<"require"> {
  let summary = "leaves the function with an exception unless a test holds";
  let description = [{
    This is how bounds and divisors are checked. Failure is taken to be rare.

    ```mlir
    %inside = arith.cmpi ult, %index, %length : i63
    ml.fo.require %inside else %out_of_bounds
    ```
  }];
  let arguments = (ins I1:$condition, ML_ValueType:$exception);
  let assemblyFormat = "$condition `else` $exception attr-dict";
  let hasCanonicalizeMethod = 1;
}

def FO_StackHasRoomOp : FO_Op<"stack_has_room", [MemoryEffects<[MemRead]>]> {
  let summary = "whether the stack is still well short of overflowing";
  let description = [{
    ```mlir
    %room = ml.fo.stack_has_room
    ml.fo.require %room else %stack_overflow
    ```
  }];
  let results = (outs I1:$result);
  let assemblyFormat = "attr-dict";
}

def FO_UnreachableOp : FO_Op<"unreachable", [Terminator]> {
  let summary = "a point that control never reaches";
  let description = [{
    ```mlir
    ml.fo.unreachable
    ```
  }];
  let assemblyFormat = "attr-dict";
}

def FO_ClosureOp : FO_Op<"closure",
    [DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "makes a function value";
  let description = [{
    Given `arity` more arguments, the closure calls `@callee(captures...,
    arguments...)`: it is a partial application. With `self` it calls
    `@callee(closure, arguments...)`, and the callee reads its captures with
    `ml.fo.capture`. The callee takes and returns `!ml.value`s only. A closure
    whose captures are constants folds to a constant.

    ```mlir
    %add_n = ml.fo.closure @add(%n) arity 1
    %walk = ml.fo.closure self @walk(%table, %limit) arity 2
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$callee,
                       Variadic<ML_ValueType>:$captures,
                       ConfinedAttr<I32Attr, [IntPositive]>:$arity,
                       UnitAttr:$self);
  let results = (outs Res<ML_ValueType, "", [MemAlloc]>:$result);
  let assemblyFormat = [{
    (`self` $self^)? $callee `(` $captures `)` `arity` $arity attr-dict
  }];
  let hasFolder = 1;
}

def FO_CaptureOp : FO_Op<"capture", [NoMemoryEffect]> {
  let summary = "reads one of a closure's captures";
  let description = [{
    ```mlir
    %limit = ml.fo.capture int %self[1]
    ```
  }];
  let arguments = (ins ML_ValueType:$closure, I32Attr:$index, FO_Kind:$kind);
  let results = (outs ML_ValueType:$result);
  let assemblyFormat = "$kind $closure `[` $index `]` attr-dict";
  let hasFolder = 1;
}

#endif // SLUICE_DIALECT_ML_IR_FIRSTORDERCONTROLOPS_TD
