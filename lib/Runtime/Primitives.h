//===- Primitives.h - The C functions of the primitive table --------------===//
//
// Primitives.def says what each does. One that gives unit and may raise both
// returns a value and sets `sluice_exception`, so a caller may test either.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_PRIMITIVES_H
#define SLUICE_RUNTIME_PRIMITIVES_H

#include "Value.h"

namespace sluice::runtime {

/// The arguments of `main`.
extern char **commandLine;

Value emptyArray();

} // namespace sluice::runtime

extern "C" {
using sluice::abi::Value;

// Exit.cpp
[[noreturn]] void sluice_exit(int64_t);
void sluice_set_exit_hook(Value);
void sluice_set_uncaught_hook(Value);

// Exceptions.cpp
Value sluice_exn_name(Value);
int64_t sluice_exn_id(Value);
Value sluice_exn_text(Value);

// Compare.cpp
int64_t sluice_equal(Value, Value);
int64_t sluice_notequal(Value, Value);
int64_t sluice_lessthan(Value, Value);
int64_t sluice_lessequal(Value, Value);
int64_t sluice_greaterthan(Value, Value);
int64_t sluice_greaterequal(Value, Value);
int64_t sluice_compare(Value, Value);
int64_t sluice_string_equal(Value, Value);
int64_t sluice_string_compare(Value, Value);
int64_t sluice_obj_tag(Value);

// Hash.cpp, Md5.cpp
int64_t sluice_hash(int64_t, int64_t, int64_t, Value);
uint32_t sluice_hash_string(uint32_t, Value);
Value sluice_md5(Value, int64_t, int64_t);

// Formats.cpp
Value sluice_string_of_int(int64_t);
Value sluice_format_int64(Value, int64_t);
Value sluice_format_float(Value, double);

// Numbers.cpp
int64_t sluice_int_of_string(Value);
int32_t sluice_int32_of_string(Value);
int64_t sluice_int64_of_string(Value);
int64_t sluice_nativeint_of_string(Value);
double sluice_float_of_string(Value);

// Arrays.cpp
Value sluice_array_make(int64_t, Value);
Value sluice_array_sub(Value, int64_t, int64_t);
Value sluice_array_append(Value, Value);
void sluice_array_blit(Value, int64_t, Value, int64_t, int64_t);
void sluice_array_fill(Value, int64_t, int64_t, Value);

// Strings.cpp
Value sluice_bytes_create(int64_t);
void sluice_bytes_blit(Value, int64_t, Value, int64_t, int64_t);
void sluice_string_blit(Value, int64_t, Value, int64_t, int64_t);
void sluice_bytes_fill(Value, int64_t, int64_t, int64_t);
Value sluice_string_append(Value, Value);
Value sluice_string_sub(Value, int64_t, int64_t);

// Channels.cpp
Value sluice_stdin();
Value sluice_stdout();
Value sluice_stderr();
Value sluice_open_in(Value, int64_t, int64_t);
Value sluice_open_out(Value, int64_t, int64_t);
Value sluice_close(Value);
Value sluice_seek(Value, int64_t);
int64_t sluice_position(Value);
int64_t sluice_channel_length(Value);
Value sluice_flush(Value);
void sluice_flush_all();
Value sluice_output_char(Value, int64_t);
Value sluice_output(Value, Value, int64_t, int64_t);
int64_t sluice_input_byte(Value);
int64_t sluice_input(Value, Value, int64_t, int64_t);
Value sluice_input_line(Value);

// System.cpp
Value sluice_sys_argv();
Value sluice_sys_executable_name();
Value sluice_sys_getenv(Value);
int64_t sluice_sys_file_exists(Value);
int64_t sluice_sys_is_directory(Value);
Value sluice_sys_remove(Value);
Value sluice_sys_rmdir(Value);
Value sluice_sys_chdir(Value);
Value sluice_sys_mkdir(Value, int64_t);
Value sluice_sys_rename(Value, Value);
Value sluice_sys_getcwd();
Value sluice_sys_readdir(Value);
int64_t sluice_sys_command(Value);
void sluice_sys_ignore_signal(int64_t, int64_t);
double sluice_sys_time();
int64_t sluice_sys_random_seed();

// Heap.cpp
void sluice_gc_minor();
void sluice_gc_major();
int64_t sluice_gc_counter(int64_t);
int64_t sluice_gc_has_room(int64_t);

// Stacks.cpp
[[noreturn]] void sluice_stack_overflow();
}

#endif // SLUICE_RUNTIME_PRIMITIVES_H
