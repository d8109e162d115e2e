//===- EmbeddedImage.cpp - The runtime image, inside the compiler ---------===//

#include "Executable.h"

#pragma clang diagnostic ignored "-Wc23-extensions"
alignas(8) static const unsigned char image[] = {
#embed "SluiceRuntimeImage"
};

llvm::ArrayRef<uint8_t> sluice::link::embeddedImage() { return image; }
