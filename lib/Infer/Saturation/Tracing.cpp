//===- Tracing.cpp - A program's terms, as a trace names them -------------===//

#include "Tracing.h"

#include "../Declarations.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

std::string infer::ruleFor(Operation *op) {
  return TypeSwitch<Operation *, std::string>(op)
      .Case<ml::UseOp, ml::GlobalOp>([](auto) { return "TVar"; })
      .Case([](ml::FunOp) { return "TLambda"; })
      .Case([](ml::ApplyOp) { return "TApp"; })
      .Case([](ml::TupleOp) { return "TPair"; })
      .Case([](ml::TagOp) { return "TConstr"; })
      .Case([](ml::ConstructOp) { return "TDeclared"; })
      .Default([](Operation *other) {
        return "T" + llvm::convertToCamelFromSnakeCase(
                         other->getName().stripDialect(),
                         /*capitalizeFirst=*/true);
      });
}

StringRef Excerpts::textAt(FileLineColRange place) {
  StringRef path = place.getFilename();
  auto [known, added] = buffers.try_emplace(path);
  if (std::string found; added && llvm::sys::fs::is_regular_file(path))
    known->second = sources.AddIncludeFile(path.str(), {}, found);
  if (!known->second)
    return {};
  const char *start =
      sources
          .FindLocForLineAndColumn(known->second, place.getStartLine(),
                                   place.getStartColumn())
          .getPointer();
  const char *end =
      sources
          .FindLocForLineAndColumn(known->second, place.getEndLine(),
                                   place.getEndColumn())
          .getPointer();
  return start && end > start ? StringRef(start, end - start) : StringRef();
}

std::string Excerpts::of(Operation *op) {
  auto place = op->getLoc()->findInstanceOf<FileLineColRange>();
  if (!place)
    return "e";
  constexpr size_t widthLimit = 32;
  StringRef text = textAt(place),
            shown = text.take_front(widthLimit).split('\n').first.rtrim();
  return ((shown.empty() ? "e" : shown) + (shown == text ? "" : "...") + " @" +
          Twine(place.getStartLine()) + ":" + Twine(place.getStartColumn()))
      .str();
}
