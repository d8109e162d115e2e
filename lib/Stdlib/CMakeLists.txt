# The library's text is assembled into an object of its own, so that editing it
# recompiles no C++.
file(GLOB names CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.ml *.mli)
set(table "")
set(assembly ".section .note.GNU-stack,\"\",@progbits\n.section .rodata\n")
foreach(name IN LISTS names)
  string(MAKE_C_IDENTIFIER "sluice_source_${name}" symbol)
  string(APPEND table "SLUICE_SOURCE(${symbol}, \"${name}\")\n")
  string(APPEND assembly ".globl ${symbol}, ${symbol}_end\n"
    "${symbol}: .incbin \"${name}\"\n${symbol}_end: .byte 0\n")
endforeach()
file(GENERATE OUTPUT Sources.def CONTENT "${table}#undef SLUICE_SOURCE\n")
file(GENERATE OUTPUT Text.s CONTENT "${assembly}")

set(text ${CMAKE_CURRENT_BINARY_DIR}/Text)
add_custom_command(OUTPUT ${text}.o
  COMMAND ${CMAKE_CXX_COMPILER} -c ${text}.s -o ${text}.o
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS ${text}.s ${names} COMMENT "Embedding the standard library")

sluice_library(SluiceStdlib NO_MLIR)
target_sources(SluiceStdlib PRIVATE ${text}.o)
target_include_directories(SluiceStdlib PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
