//===- Warnings.h - Which of OCaml's numbered warnings are on -------------===//

#ifndef SLUICE_LIB_IMPORT_WARNINGS_H
#define SLUICE_LIB_IMPORT_WARNINGS_H

#include "llvm/ADT/StringRef.h"

#include <bitset>

namespace sluice::import {

/// OCaml's numbers.
enum class Warning : uint8_t { UnusedVariable = 26, UnusedVariableStrict = 27 };

class WarningSet {
public:
  /// Those that OCaml has on by default.
  WarningSet();

  /// Applies a specification such as `+a-4-30..42`, as `-w` does or, with
  /// `toErrors`, as `-warn-error` does. Returns false if it is malformed.
  bool apply(llvm::StringRef specification, bool toErrors = false);

  bool isEnabled(Warning warning) const { return enabled[unsigned(warning)]; }
  bool isError(Warning warning) const { return errors[unsigned(warning)]; }

  static constexpr unsigned limit = 128;
  using Bits = std::bitset<limit>;

private:
  Bits enabled, errors;
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_WARNINGS_H
