# SLUICE_SANITIZE builds the compiler with AddressSanitizer and
# UndefinedBehaviorSanitizer, and adds the fuzzer. The runtime is left as it is,
# since it is linked into programs that have no sanitizer's library.

option(SLUICE_SANITIZE "Build with ASan and UBSan, and build sluice-fuzz" OFF)
if(NOT SLUICE_SANITIZE)
  return()
endif()

target_compile_options(SluiceOptions INTERFACE
  -fsanitize=address,undefined -fno-sanitize-recover=all
  -fsanitize-address-outline-instrumentation)
target_link_options(SluiceOptions INTERFACE -fsanitize=address,undefined)

# LLVM's libraries are not instrumented, so they would not undo the poison that
# their inline functions leave in our code. The tools free nothing at exit. A
# finding aborts, so that no test takes it for the exit status of a refusal. LLVM
# sets a signal stack of its own, which ASan would unmap when a thread ends.
set(defaults ${PROJECT_BINARY_DIR}/SanitizerDefaults.c)
file(CONFIGURE OUTPUT ${defaults} CONTENT [[
const char *__asan_default_options(void) {
  return "allow_user_poisoning=0:detect_leaks=0:abort_on_error=1:"
         "use_sigaltstack=0:detect_stack_use_after_return=0:malloc_context_size=4";
}
const char *__ubsan_default_options(void) {
  return "abort_on_error=1:print_stacktrace=1";
}
]])
add_library(SluiceSanitizerDefaults OBJECT ${defaults})
add_dependencies(SluiceOptions SluiceSanitizerDefaults)
target_link_options(SluiceOptions INTERFACE $<TARGET_OBJECTS:SluiceSanitizerDefaults>)

# Coverage guides the fuzzer through the libraries that read its input.
foreach(library Support Syntax Import Infer Flow MLDialect)
  target_compile_options(Sluice${library} PRIVATE
    -fsanitize-coverage=inline-8bit-counters,pc-table)
endforeach()
target_compile_options(SluiceSyntax PRIVATE -O1 -fsanitize-coverage=trace-cmp)
