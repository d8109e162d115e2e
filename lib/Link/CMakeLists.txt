sluice_library(SluiceLink NO_MLIR LINK SluiceSupport LLVMObject)

add_dependencies(SluiceLink SluiceRuntimeImage SluiceRuntimeObject)
set(runtime ${PROJECT_BINARY_DIR}/lib/Runtime)
set_source_files_properties(EmbeddedImage.cpp PROPERTIES
  OBJECT_DEPENDS "${runtime}/SluiceRuntimeImage;${runtime}/SluiceRuntimeObject"
  COMPILE_OPTIONS "--embed-dir=${runtime}")
