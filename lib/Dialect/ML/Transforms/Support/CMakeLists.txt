sluice_library(SluiceMLTransformSupport LINK SluiceMLDialect MLIRAnalysis)
target_include_directories(SluiceMLTransformSupport PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/..>)
