// Appended to the tests that run: prints an integer on a line.

ml.fo.func private @sluice_stdout() -> !ml.value attributes {no_collect, no_raise}
ml.fo.func private @sluice_string_of_int(i63) -> !ml.value attributes {no_raise}
ml.fo.func private @sluice_output(!ml.value, !ml.value, i63, i63)
ml.fo.func private @sluice_output_char(!ml.value, i63)

ml.fo.func private @print(%n: i63) {
  %zero = arith.constant 0 : i63
  %newline = arith.constant 10 : i63
  %out = ml.fo.call @sluice_stdout() : () -> !ml.value
  %text = ml.fo.call @sluice_string_of_int(%n) : (i63) -> !ml.value
  %length = ml.fo.string_length %text
  ml.fo.call @sluice_output(%out, %text, %zero, %length) : (!ml.value, !ml.value, i63, i63) -> ()
  ml.fo.call @sluice_output_char(%out, %newline) : (!ml.value, i63) -> ()
  ml.fo.return
}
