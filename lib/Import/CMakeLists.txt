sluice_library(SluiceImport LINK
  SluiceSupport SluiceSyntax SluiceStdlib SluiceMLDialect MLIRPass)
