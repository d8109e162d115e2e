//===- EmbeddedImage.cpp - The runtime, inside the compiler ---------------===//

#include "Executable.h"

#pragma clang diagnostic ignored "-Wc23-extensions"
alignas(8) static const unsigned char image[] = {
#embed "SluiceRuntimeImage"
};
static const unsigned char object[] = {
#embed "SluiceRuntimeObject"
};

llvm::ArrayRef<uint8_t> sluice::link::embeddedImage() { return image; }
llvm::ArrayRef<uint8_t> sluice::link::embeddedObject() { return object; }
