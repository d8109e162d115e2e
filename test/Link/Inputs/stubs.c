// C functions of each kind. They also build with ocamlopt.

#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>
#include <stdio.h>

value add(value a, value b) { return Val_long(Long_val(a) + Long_val(b)); }

double mix(intnat n, double x, int32_t w, int64_t l, intnat native) {
  if (n == 0)
    caml_raise_zero_divide();
  return x / n + w + l + native;
}
int32_t negate(int32_t w) { return -w; }

value digits(value a, value b, value c, value d, value e, value f, value g,
             value h) {
  value all[] = {a, b, c, d, e, f, g, h};
  long number = 0;
  for (int i = 0; i < 8; ++i) {
    if (Long_val(all[i]) > 9)
      caml_invalid_argument("digits");
    number = 10 * number + Long_val(all[i]);
  }
  return Val_long(number);
}

// [(label, "0", 0.); (label, "1", 1.); ...]
value table(value label, value count) {
  CAMLparam1(label);
  CAMLlocal3(list, row, cell);
  list = Val_emptylist;
  for (int i = Int_val(count) - 1; i >= 0; --i) {
    char text[16];
    snprintf(text, sizeof text, "%d", i);
    row = caml_alloc_tuple(3);
    Store_field(row, 0, label);
    Store_field(row, 1, caml_copy_string(text));
    Store_field(row, 2, caml_copy_double(i));
    cell = caml_alloc_small(2, Tag_cons);
    Field(cell, 0) = row;
    Field(cell, 1) = list;
    list = cell;
  }
  CAMLreturn(list);
}

value assorted(value unit) {
  CAMLparam0();
  CAMLlocal2(result, floats);
  const char *words[] = {"a", "b", NULL};
  floats = caml_alloc_float_array(2);
  Store_double_field(floats, 0, 0.5);
  Store_double_field(floats, 1, 1.5);
  result = caml_alloc_tuple(6);
  Store_field(result, 0, caml_copy_int32(-1));
  Store_field(result, 1, caml_copy_int64(-2));
  Store_field(result, 2, caml_alloc_some(caml_copy_nativeint(-3)));
  Store_field(result, 3, caml_copy_string_array(words));
  Store_field(result, 4, floats);
  Store_field(result, 5, caml_hash_variant("Something_long"));
  CAMLreturn(result);
}

value shout(value bytes) {
  for (mlsize_t i = 0; i < caml_string_length(bytes); ++i)
    Byte(bytes, i) &= ~32;
  return Val_unit;
}

value fail(value text) {
  CAMLparam1(text);
  if (caml_string_length(text) == 0)
    caml_raise_not_found();
  if (String_val(text)[0] == '!')
    caml_raise_with_arg(*caml_named_value("oops"), text);
  caml_failwith("in C");
}

value fold(value f, value array, value sum) {
  CAMLparam3(f, array, sum);
  for (mlsize_t i = 0; i < Wosize_val(array); ++i)
    sum = caml_callback2(f, sum, Field(array, i));
  CAMLreturn(sum);
}

value replace_exception(value f) {
  value result = caml_callback_exn(f, Val_unit);
  if (Is_exception_result(result))
    caml_raise_end_of_file();
  return result;
}

static value kept = Val_unit;
value exchange(value v) {
  if (kept == Val_unit)
    caml_register_global_root(&kept);
  value old = kept == Val_unit ? v : kept;
  kept = v;
  return old;
}

value farewell(value unit) {
  printf("from C's buffer\n");
  return Val_unit;
}
