//===- roots.h - C variables that the collector updates -------------------===//
//
// Any allocation, and any callback, may move every block. A value that is used
// afterwards must be in a variable named by `CAMLparam` or `CAMLlocal`, and the
// function must then end with `CAMLreturn`.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_C_ROOTS_H
#define SLUICE_RUNTIME_C_ROOTS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Up to five arrays of `count` values, in a list.
struct sluice_roots {
  struct sluice_roots *next;
  size_t count;
  intptr_t *first[5];
};
extern struct sluice_roots *sluice_local_roots;

/// Keeps what a long-lived variable holds, and updates it, until it is removed.
void caml_register_global_root(intptr_t *root);
void caml_remove_global_root(intptr_t *root);

#ifdef __cplusplus
}
#endif

#define caml_register_generational_global_root caml_register_global_root
#define caml_remove_generational_global_root caml_remove_global_root
#define caml_modify_generational_global_root(root, v) ((void)(*(root) = (v)))

// It is all declarations, so that more may follow in any version of C.
#define SLUICE_ROOTS(name, count, ...)                                         \
  struct sluice_roots sluice_roots_##name = {                                  \
      sluice_local_roots, count, {__VA_ARGS__}};                               \
  __attribute__((unused)) struct sluice_roots *sluice_top_##name =             \
      (sluice_local_roots = &sluice_roots_##name)

// clang-format off
#define CAMLxparam1(a) SLUICE_ROOTS(a, 1, &a)
#define CAMLxparam2(a, b) SLUICE_ROOTS(a, 1, &a, &b)
#define CAMLxparam3(a, b, c) SLUICE_ROOTS(a, 1, &a, &b, &c)
#define CAMLxparam4(a, b, c, d) SLUICE_ROOTS(a, 1, &a, &b, &c, &d)
#define CAMLxparam5(a, b, c, d, e) SLUICE_ROOTS(a, 1, &a, &b, &c, &d, &e)
#define CAMLxparamN(array, n) SLUICE_ROOTS(array, (size_t)(n), array)

#define CAMLparam0() __attribute__((unused)) struct sluice_roots *sluice_outer_roots = sluice_local_roots
#define CAMLparam1(a) CAMLparam0(); CAMLxparam1(a)
#define CAMLparam2(a, b) CAMLparam0(); CAMLxparam2(a, b)
#define CAMLparam3(a, b, c) CAMLparam0(); CAMLxparam3(a, b, c)
#define CAMLparam4(a, b, c, d) CAMLparam0(); CAMLxparam4(a, b, c, d)
#define CAMLparam5(a, b, c, d, e) CAMLparam0(); CAMLxparam5(a, b, c, d, e)
#define CAMLparamN(array, n) CAMLparam0(); CAMLxparamN(array, n)

// Each starts as `Val_unit`.
#define CAMLlocal1(a) intptr_t a = 1; CAMLxparam1(a)
#define CAMLlocal2(a, b) intptr_t a = 1, b = 1; CAMLxparam2(a, b)
#define CAMLlocal3(a, b, c) intptr_t a = 1, b = 1, c = 1; CAMLxparam3(a, b, c)
#define CAMLlocal4(a, b, c, d) CAMLlocal3(a, b, c); CAMLlocal1(d)
#define CAMLlocal5(a, b, c, d, e) CAMLlocal3(a, b, c); CAMLlocal2(d, e)
#define CAMLlocalN(array, n) intptr_t array[n]; CAMLxparamN(array, n); \
  for (size_t sluice_i = 0; sluice_i < (size_t)(n); ++sluice_i) array[sluice_i] = 1

#define CAMLdrop (sluice_local_roots = sluice_outer_roots)
#define CAMLreturn0 do { CAMLdrop; return; } while (0)
#define CAMLreturnT(type, result) do { type sluice_result = (result); CAMLdrop; return sluice_result; } while (0)
#define CAMLreturn(result) CAMLreturnT(intptr_t, result)
#define CAMLnoreturn ((void)0)
// clang-format on

#endif // SLUICE_RUNTIME_C_ROOTS_H
