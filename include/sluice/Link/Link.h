//===- Link.h - Object files and the runtime to an executable -------------===//

#ifndef SLUICE_LINK_LINK_H
#define SLUICE_LINK_LINK_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBufferRef.h"

namespace sluice {

/// Links `objects` (static relocation model, small code model) with the runtime
/// and the C library. The same objects always give the same bytes. The file at
/// `outputPath` is replaced at once, or left alone if linking fails.
llvm::Error linkExecutable(llvm::ArrayRef<llvm::MemoryBufferRef> objects,
                           llvm::StringRef outputPath);

} // namespace sluice

#endif // SLUICE_LINK_LINK_H
