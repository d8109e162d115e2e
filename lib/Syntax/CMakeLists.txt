sluice_library(SluiceSyntax NO_MLIR)
