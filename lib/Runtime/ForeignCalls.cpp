//===- ForeignCalls.cpp - Entering C code, raising and calling back -------===//

#include "Exceptions.h"
#include "Foreign.h"
#include "Heap.h"
#include "sluice/Runtime/C/sluice.h"
#include "sluice/Runtime/Image.h"

using namespace sluice::runtime;

/// How to return from the innermost C function that OCaml has called.
struct ForeignCaller {
  /// rbx, rbp and r12 to r15, the stack pointer and the return address.
  Word registers[8];
  sluice_roots *roots;
};

extern "C" {
void *sluice_foreign_target;
ForeignCaller sluice_foreign_caller;
[[noreturn]] void sluice_foreign_return();
}

asm(R"(
  .macro each_register operation
  .set offset, 0
  .irp register, rbx, rbp, r12, r13, r14, r15, rsp
  \operation %\register, sluice_foreign_caller+offset
  .set offset, offset + 8
  .endr
  .endm
  .macro save register, place:vararg
  movq \register, \place(%rip)
  .endm
  .macro restore register, place:vararg
  movq \place(%rip), \register
  .endm

  .pushsection .text.sluice_foreign_call, "ax"
  .globl sluice_foreign_call, sluice_foreign_return
  .type sluice_foreign_call, @function
sluice_foreign_call:
  .cfi_startproc
  each_register save
  movq (%rsp), %r11
  save %r11, sluice_foreign_caller + 56
  restore %r11, sluice_local_roots
  save %r11, sluice_foreign_caller + 64
  movq $0, sluice_exception(%rip)
  jmp *sluice_foreign_target(%rip)
  .cfi_endproc
  .size sluice_foreign_call, . - sluice_foreign_call

sluice_foreign_return:
  each_register restore
  addq $8, %rsp
  xorl %eax, %eax
  jmp *sluice_foreign_caller + 56(%rip)
  .popsection
)");

//===--- Raising ----------------------------------------------------------===//

void caml_raise(value exception) {
  sluice_exception = exception;
  sluice_local_roots = sluice_foreign_caller.roots;
  sluice_foreign_return();
}

void caml_raise_with_arg(value identity, value v) {
  Value name = identity, argument = v;
  Value exception = allocate(2, 0, name, argument);
  fieldsOf(exception)[0] = name;
  fieldsOf(exception)[1] = argument;
  caml_raise(exception);
}

void caml_raise_with_string(value identity, const char *text) {
  // The text may lie in a block, which allocating could move.
  Value name, string;
  {
    Text copy;
    copy.append(text);
    Root kept(identity);
    string = copy.toString();
    name = kept;
  }
  caml_raise_with_arg(name, string);
}

static value identityOf(const StaticException &exception) {
  return valueAt(&exception.name);
}

void caml_failwith(const char *text) {
  caml_raise_with_string(identityOf(sluice_exn_Failure), text);
}
void caml_invalid_argument(const char *text) {
  caml_raise_with_string(identityOf(sluice_exn_Invalid_argument), text);
}
void caml_raise_sys_error(value text) {
  caml_raise_with_arg(identityOf(sluice_exn_Sys_error), text);
}
void caml_raise_not_found() { caml_raise(identityOf(sluice_exn_Not_found)); }
void caml_raise_end_of_file() {
  caml_raise(identityOf(sluice_exn_End_of_file));
}
void caml_raise_zero_divide() {
  caml_raise(identityOf(sluice_exn_Division_by_zero));
}
void caml_raise_out_of_memory() {
  caml_raise(identityOf(sluice_exn_Out_of_memory));
}

//===--- Calling OCaml ----------------------------------------------------===//

value caml_callbackN_exn(value function, int count, value *arguments) {
  // The function may call C in its turn.
  ForeignCaller caller = sluice_foreign_caller;
  // Each application may move the arguments that are still to come.
  Value *kept = sluice_ss;
  for (int i = 0; i < count; ++i)
    *sluice_ss++ = arguments[i];
  Value result = function;
  for (int i = 0; i < count && result != raised; ++i)
    result = sluice_program.sluice_callback(result, kept[i]);
  if (result == raised)
    result = sluice_exception | 2;
  sluice_ss = kept;
  sluice_exception = 0;
  sluice_foreign_caller = caller;
  return result;
}

value caml_callback_exn(value function, value a) {
  return caml_callbackN_exn(function, 1, &a);
}
value caml_callback2_exn(value function, value a, value b) {
  value arguments[] = {a, b};
  return caml_callbackN_exn(function, 2, arguments);
}
value caml_callback3_exn(value function, value a, value b, value c) {
  value arguments[] = {a, b, c};
  return caml_callbackN_exn(function, 3, arguments);
}

static value passOn(value result) {
  if (Is_exception_result(result))
    caml_raise(Extract_exception(result));
  return result;
}

value caml_callbackN(value function, int count, value *arguments) {
  return passOn(caml_callbackN_exn(function, count, arguments));
}
value caml_callback(value function, value a) {
  return passOn(caml_callback_exn(function, a));
}
value caml_callback2(value function, value a, value b) {
  return passOn(caml_callback2_exn(function, a, b));
}
value caml_callback3(value function, value a, value b, value c) {
  return passOn(caml_callback3_exn(function, a, b, c));
}
