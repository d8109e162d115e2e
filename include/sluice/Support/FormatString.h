//===- FormatString.h - Format literals as combinators --------------------===//
//
// A format literal has no typing rule of its own. It stands for
//
//   CamlinternalFormat.make "text" (step1 constants... (step2 ... stop))
//
// and the types of those library functions give it OCaml's type.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SUPPORT_FORMATSTRING_H
#define SLUICE_SUPPORT_FORMATSTRING_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <variant>
#include <vector>

namespace sluice {

/// A function of CamlinternalFormat, and the constants that it takes before
/// the remaining steps.
struct FormatStep {
  llvm::StringRef combinator;
  llvm::SmallVector<std::variant<int64_t, std::string>, 2> arguments;
};

/// The steps of a format in the order of its text, without `make` and `stop`.
/// Like OCaml, it ignores a flag that means nothing to its conversion.
llvm::Expected<std::vector<FormatStep>> parseFormat(llvm::StringRef text);

} // namespace sluice

#endif // SLUICE_SUPPORT_FORMATSTRING_H
