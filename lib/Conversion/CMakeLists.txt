sluice_library(SluiceConversion LINK
  SluiceMLDialect MLIRPass MLIRLLVMDialect MLIRTargetLLVMIRExport
  MLIRBuiltinToLLVMIRTranslation MLIRLLVMToLLVMIRTranslation
  ${SLUICE_LLVM_LIBRARIES})
