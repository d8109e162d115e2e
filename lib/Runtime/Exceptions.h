//===- Exceptions.h - Raising from primitives -----------------------------===//
//
// Each function that raises returns `raised`, for the primitive to return.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_EXCEPTIONS_H
#define SLUICE_RUNTIME_EXCEPTIONS_H

#include "Text.h"

namespace sluice::runtime {

inline Value raise(const StaticException &identity) {
  sluice_exception = valueAt(&identity.name);
  return raised;
}

Value raiseFailure(const char *message);

/// Raises Sys_error with the text for `errno`, after "path: " if there is one.
Value raiseSystemError(Value path = unit);

/// How a primitive that may raise returns an unboxed result, or none.
template <class T>
T succeed(T result) {
  sluice_exception = 0;
  return result;
}

inline Value unitOrSystemError(bool isDone, Value path = unit) {
  return isDone ? succeed(unit) : raiseSystemError(path);
}

/// A string as a path for the system. One that holds a zero byte names no file.
inline const char *pathOf(Value string) {
  return isCString(string) ? bytesOf(string) : "";
}

/// The text that follows "Fatal error: exception ".
void describeUncaught(Value exception, Text &text);

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_EXCEPTIONS_H
