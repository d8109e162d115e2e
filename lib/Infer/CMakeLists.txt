sluice_library(SluiceInfer LINK
  SluiceMLDialect SluiceFlow SluiceStructuralSolver MLIRPass)
