//===- Warnings.h - Which of OCaml's numbered warnings are on -------------===//

#ifndef SLUICE_LIB_IMPORT_WARNINGS_H
#define SLUICE_LIB_IMPORT_WARNINGS_H

#include "sluice/Import/Import.h"

#include "llvm/ADT/DenseMap.h"

#include <bitset>

namespace sluice::import {

/// OCaml's numbers for the warnings that the import gives.
enum class Warning : uint8_t { UnusedVariable = 26, UnusedVariableStrict = 27 };

class WarningSet {
public:
  /// Those that OCaml has on by default.
  WarningSet();

  /// Applies a specification such as `+a-4-30..42`, as `-w` does or, with
  /// `toErrors`, as `-warn-error` does. Returns false if it is malformed.
  bool apply(llvm::StringRef specification, bool toErrors = false);

  Severity getSeverity(unsigned number) const;

  static constexpr unsigned limit = 128;
  using Bits = std::bitset<limit>;

private:
  Bits enabled, errors;
};

/// The warnings that are on at each place of the program.
class WarningSettings {
public:
  /// Those of the command line.
  WarningSet initial;

  /// Changes the warnings within `extent`. Outer extents must come first.
  void apply(mlir::FileLineColRange extent, llvm::StringRef specification,
             bool toErrors);
  Severity getSeverity(unsigned number, mlir::Location loc) const;

private:
  const WarningSet &find(mlir::FileLineColRange place) const;

  llvm::DenseMap<mlir::StringAttr,
                 std::vector<std::pair<mlir::FileLineColRange, WarningSet>>>
      extents;
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_WARNINGS_H
