//===- FormatVersion.cpp - The version of saved IR ------------------------===//

#include "sluice/Dialect/ML/IR/FormatVersion.h"

#include "llvm/Support/Regex.h"
#include "mlir/IR/Builders.h"

using namespace mlir;
using namespace sluice;

void ml::setFormatVersion(ModuleOp module) {
  module->setAttr(formatVersionAttrName,
                  Builder(module).getI64IntegerAttr(formatVersion));
}

static LogicalResult check(uint64_t version,
                           function_ref<InFlightDiagnostic()> refuse) {
  if (version <= ml::formatVersion)
    return success();
  return refuse() << "this IR has format version " << version
                  << ", and this release of Sluice opens versions up to "
                  << ml::formatVersion;
}

LogicalResult ml::checkFormatVersion(llvm::MemoryBufferRef saved,
                                     MLIRContext &context) {
  // The module's attributes come first in its own syntax, and last in the
  // generic one.
  static const llvm::Regex stated(
      R"(^ *((builtin\.)?module [^{]*|\}\) *)\{(.*, *)?ml\.version *= *([^ ,}]*))");
  StringRef text = saved.getBuffer();
  for (size_t at = text.find(formatVersionAttrName); at != StringRef::npos;
       at = text.find(formatVersionAttrName, text.find('\n', at))) {
    size_t start = text.rfind('\n', at) + 1;
    SmallVector<StringRef> parts;
    if (!stated.match(text.slice(start, text.find('\n', at)), &parts))
      continue;
    auto refuse = [&] {
      return emitError(FileLineColLoc::get(
          &context, saved.getBufferIdentifier(),
          text.take_front(start).count('\n') + 1, at - start + 1));
    };
    uint64_t version = 0;
    if (parts.back().getAsInteger(10, version) || version == 0)
      return refuse() << "the format version must be a positive number";
    if (failed(check(version, refuse)))
      return failure();
  }
  return success();
}

void ml::BytecodeVersion::writeVersion(DialectBytecodeWriter &writer) const {
  writer.writeVarInt(formatVersion);
}

std::unique_ptr<DialectVersion>
ml::BytecodeVersion::readVersion(DialectBytecodeReader &reader) const {
  uint64_t version = 0;
  if (failed(reader.readVarInt(version)) ||
      failed(check(version, [&] { return reader.emitError(); })))
    return nullptr;
  return std::make_unique<DialectVersion>();
}
