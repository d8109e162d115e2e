sluice_library(SluiceDriver LINK
  SluiceSupport SluiceSyntax SluiceImport SluiceInfer SluiceVerifyTypes
  SluiceMLTransforms SluiceXMLFTransforms
  SluiceConversion SluiceLink MLIRBytecodeWriter MLIRParser MLIRPass)
configure_file(Version.h.in ${PROJECT_BINARY_DIR}/include/sluice/Driver/Version.h)
