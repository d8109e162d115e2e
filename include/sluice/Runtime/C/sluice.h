//===- sluice.h - What C code needs to be called by an `external` ---------===//
//
// The names are those of OCaml's C interface, so that the same stubs build with
// both compilers: <caml/mlvalues.h> and its kin all include this file.
//
// A value is an integer or a block. A pointer to C's memory is neither: keep it
// in a block of `Abstract_tag`, or in a `nativeint`.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_C_SLUICE_H
#define SLUICE_RUNTIME_C_SLUICE_H

#include "roots.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef intptr_t value;
typedef intptr_t intnat;
typedef uintptr_t uintnat;
typedef uintptr_t mlsize_t;
typedef unsigned tag_t;

#define CAMLprim
#define CAMLexport
#define CAMLextern extern

//===--- Integers ---------------------------------------------------------===//

#define Is_long(v) (((v) & 1) != 0)
#define Is_block(v) (((v) & 1) == 0)
#define Val_long(n) ((value)(((uintnat)(n) << 1) | 1))
#define Long_val(v) ((intnat)(v) >> 1)
#define Unsigned_long_val(v) ((uintnat)(v) >> 1)
#define Val_int(n) Val_long(n)
#define Int_val(v) ((int)Long_val(v))
#define Val_bool(b) Val_long((b) != 0)
#define Bool_val(v) Int_val(v)
#define Max_long (((intnat)1 << 62) - 1)
#define Min_long (-Max_long - 1)
#define Val_unit Val_long(0)
#define Val_false Val_long(0)
#define Val_true Val_long(1)
#define Val_emptylist Val_long(0)
#define Val_none Val_long(0)

//===--- Blocks -----------------------------------------------------------===//

#define Tag_cons 0
#define Tag_some 0
#define Closure_tag 247
#define No_scan_tag 251
#define Abstract_tag 251
#define String_tag 252
#define Double_tag 253
#define Double_array_tag 254
#define Double_wosize 1
#define Max_young_wosize 256

#define Wosize_val(v) (((const uintnat *)(v))[-1] >> 10)
#define Tag_val(v) (((const unsigned char *)(v))[-8])
/// Assign to it only in a block fresh from `caml_alloc_small`.
#define Field(v, i) (((value *)(v))[i])
#define Store_field(block, i, v)                                               \
  do {                                                                         \
    mlsize_t sluice_index = (i);                                               \
    value sluice_value = (v);                                                  \
    caml_modify(&Field(block, sluice_index), sluice_value);                    \
  } while (0)
void caml_modify(value *field, value v);
void caml_initialize(value *field, value v);

#define Is_none(v) ((v) == Val_none)
#define Is_some(v) Is_block(v)
#define Some_val(v) Field(v, 0)
#define Data_abstract_val(v) ((void *)(v))

#define String_val(v) ((const char *)(v))
#define Bytes_val(v) ((unsigned char *)(v))
#define Byte(v, i) (((char *)(v))[i])
#define Byte_u(v, i) (Bytes_val(v)[i])
mlsize_t caml_string_length(value string);
int caml_string_is_c_safe(value string);

#define Double_field(v, i) (((double *)(v))[i])
#define Double_val(v) Double_field(v, 0)
#define Store_double_field(block, i, d)                                        \
  do {                                                                         \
    mlsize_t sluice_index = (i);                                               \
    double sluice_double = (d);                                                \
    Double_field(block, sluice_index) = sluice_double;                         \
  } while (0)
#define Double_flat_field Double_field
#define Double_array_field Double_field
#define Store_double_flat_field Store_double_field
#define Store_double_array_field Store_double_field
#define caml_array_length(v) Wosize_val(v)

#define Int32_val(v) ((int32_t)Field(v, 1))
#define Int64_val(v) ((int64_t)Field(v, 1))
#define Nativeint_val(v) ((intnat)Field(v, 1))

/// The number of a polymorphic variant's tag.
value caml_hash_variant(const char *tag);

//===--- Allocating: each of these may move every block -------------------===//

value caml_alloc(mlsize_t fields, tag_t tag);
#define caml_alloc_small caml_alloc
#define caml_alloc_shr caml_alloc
#define caml_alloc_tuple(fields) caml_alloc(fields, 0)
#define caml_alloc_float_array(length) caml_alloc(length, Double_array_tag)
#define Atom(tag) caml_alloc(0, tag)
value caml_alloc_some(value v);
value caml_alloc_string(mlsize_t length);
/// The bytes of these two must lie outside the heap.
value caml_alloc_initialized_string(mlsize_t length, const char *bytes);
value caml_copy_string(const char *text);
/// `texts` ends with a null pointer.
value caml_copy_string_array(const char **texts);
value caml_copy_double(double number);
value caml_copy_int32(int32_t number);
value caml_copy_int64(int64_t number);
value caml_copy_nativeint(intnat number);

//===--- Raising ----------------------------------------------------------===//

__attribute__((noreturn)) void caml_raise(value exception);
#define caml_raise_constant caml_raise
__attribute__((noreturn)) void caml_raise_with_arg(value identity, value v);
__attribute__((noreturn)) void caml_raise_with_string(value identity,
                                                      const char *text);
__attribute__((noreturn)) void caml_failwith(const char *text);
__attribute__((noreturn)) void caml_invalid_argument(const char *text);
__attribute__((noreturn)) void caml_raise_sys_error(value text);
__attribute__((noreturn)) void caml_raise_not_found(void);
__attribute__((noreturn)) void caml_raise_end_of_file(void);
__attribute__((noreturn)) void caml_raise_zero_divide(void);
__attribute__((noreturn)) void caml_raise_out_of_memory(void);

//===--- Calling OCaml ----------------------------------------------------===//

/// What the function raises passes through the C code.
value caml_callback(value function, value a);
value caml_callback2(value function, value a, value b);
value caml_callback3(value function, value a, value b, value c);
value caml_callbackN(value function, int count, value *arguments);

/// These return what it raises. Test the result before anything allocates.
value caml_callback_exn(value function, value a);
value caml_callback2_exn(value function, value a, value b);
value caml_callback3_exn(value function, value a, value b, value c);
value caml_callbackN_exn(value function, int count, value *arguments);
#define Is_exception_result(v) (((v) & 3) == 2)
#define Extract_exception(v) ((v) & ~(value)3)

/// What OCaml's `Callback` has registered under `name`, or a null pointer.
const value *caml_named_value(const char *name);

#ifdef __cplusplus
}
#endif

#endif // SLUICE_RUNTIME_C_SLUICE_H
