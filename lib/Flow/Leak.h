//===- Leak.h - One flow, in the user's own lines -------------------------===//

#ifndef SLUICE_LIB_FLOW_LEAK_H
#define SLUICE_LIB_FLOW_LEAK_H

#include "sluice/Flow/Leaks.h"

namespace sluice::flow {

/// A step in the user's program, with what the library does just after it.
struct Step : Cause {
  unsigned depth = 0;
  bool libraryStores = false;
  llvm::StringRef libraryRaises;
};

struct Leak {
  const Cause *source = nullptr, *sink = nullptr;
  std::string from, to;
  bool isAllowed = false;
  /// From the source to the place of the error.
  llvm::SmallVector<Step> steps;
  /// Where the path goes on from there: to where a channel is opened, or an
  /// exception leaves the program.
  mlir::LocationAttr end;
  /// The step from which an exception, and nothing else, carries the leak.
  std::optional<size_t> raise;
  /// What tells it from other leaks: a place, and the call that leads there.
  std::pair<mlir::Attribute, mlir::Attribute> identity;
  llvm::SmallVector<const Leak *, 0> consequences;

  mlir::Location loc() const { return steps.back().loc; }
};

// LeakPaths.cpp

/// The file, line and column.
std::tuple<llvm::StringRef, unsigned, unsigned> placeOf(mlir::Location loc);
/// The result has no steps if the path never leaves the library.
Leak readPath(const solver::Violation &violation, llvm::ArrayRef<Cause> causes,
              const Policy &policy);

// LeakWords.cpp

void report(const Leak &leak, const Policy &policy);
/// Makes `isFlow` true of it.
void tagAsFlow(mlir::Diagnostic &diagnostic);

} // namespace sluice::flow

#endif // SLUICE_LIB_FLOW_LEAK_H
