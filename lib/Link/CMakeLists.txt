sluice_library(SluiceLink NO_MLIR LINK LLVMObject)

add_dependencies(SluiceLink SluiceRuntimeImage)
set(image ${PROJECT_BINARY_DIR}/lib/Runtime/SluiceRuntimeImage)
set_source_files_properties(EmbeddedImage.cpp PROPERTIES
  OBJECT_DEPENDS ${image}
  COMPILE_OPTIONS "--embed-dir=${PROJECT_BINARY_DIR}/lib/Runtime")
