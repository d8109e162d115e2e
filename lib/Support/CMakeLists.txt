sluice_library(SluiceSupport NO_MLIR)
# The libraries that use MLIR share this target's precompiled header.
target_precompile_headers(SluiceSupport PRIVATE Precompiled.h)
