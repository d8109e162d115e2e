//===- Depfile.cpp - The files read, as a rule for Make or Ninja ----------===//

#include "Files.h"

#include "llvm/ADT/SetVector.h"

using llvm::Error;
using llvm::StringRef;

/// Quotes a name in the way that both Make and Ninja read.
static std::string quoteForMake(StringRef path) {
  std::string quoted;
  for (char c : path) {
    if (c == ' ' || c == '#' || c == ':')
      quoted += '\\';
    quoted.append(c == '$' ? 2 : 1, c);
  }
  return quoted;
}

Error sluice::driver::writeDepfile(StringRef path, StringRef target,
                                   llvm::ArrayRef<std::string> read) {
  llvm::SetVector<StringRef> names(read.begin(), read.end());
  for (StringRef name :
       llvm::concat<const StringRef>(names, llvm::ArrayRef(target)))
    if (name.find_first_of("\n\r\t\\;|") != StringRef::npos)
      return cannot("write", path, "Make cannot name '" + name + "'");
  return writeOutput(path, [&](llvm::raw_ostream &os) {
    os << quoteForMake(target) << ':';
    for (StringRef name : names)
      os << " \\\n  " << quoteForMake(name);
    os << '\n';
    // Without a rule of its own, a file that is removed would stop Make.
    for (StringRef name : names)
      os << quoteForMake(name) << ":\n";
  });
}
