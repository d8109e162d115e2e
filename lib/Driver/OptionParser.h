//===- OptionParser.h - Reads the command line of `sluice` ----------------===//

#ifndef SLUICE_LIB_DRIVER_OPTIONPARSER_H
#define SLUICE_LIB_DRIVER_OPTIONPARSER_H

#include "sluice/Driver/Options.h"

namespace sluice::driver {

/// What is public is for the table of flags. Only the first error is kept.
class OptionParser {
public:
  llvm::Expected<Options> parse(llvm::ArrayRef<const char *> arguments);

  void setGoal(Goal goal);
  void setEmit();
  void setEngine();
  /// Returns the index of the current flag's value among `choices`.
  size_t choose(llvm::ArrayRef<llvm::StringRef> choices);
  /// Splits the current flag's value as a shell would, but expands nothing.
  void appendWords(std::vector<std::string> &words);

  Options options;
  /// The flag being read, and its value.
  llvm::StringRef flag;
  std::string value;

private:
  void parseFlag(llvm::StringRef argument);
  void takeValue(std::optional<llvm::StringRef> attached);
  void rejectUnknownFlag();
  void addInput(llvm::StringRef path);

  // Combinations.cpp
  void deriveOptions();
  void checkCombination();
  void chooseOutput();
  void chooseDepfileTarget();

  void fail(const llvm::Twine &message) {
    if (error.empty())
      error = message.str();
  }

  llvm::ArrayRef<const char *> remaining;
  /// The flag that set the goal.
  llvm::StringRef goalFlag;
  std::string error;
};

} // namespace sluice::driver

#endif // SLUICE_LIB_DRIVER_OPTIONPARSER_H
