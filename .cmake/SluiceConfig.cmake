# find_package(Sluice) gives Sluice::MLDialect, Sluice::StructuralSolver and a
# target for each other library.

if(TARGET Sluice::Options)
  return()
endif()

# LLVM's package tests for its dependencies in C.
enable_language(C)
include(CMakeFindDependencyMacro)
find_dependency(LLVM 22.1 CONFIG HINTS /usr/lib/llvm-22)
find_dependency(MLIR CONFIG HINTS ${LLVM_LIBRARY_DIR}/cmake/mlir)
include(${CMAKE_CURRENT_LIST_DIR}/StaticMLIR.cmake)

# The libraries have no RTTI, and are not position independent.
get_filename_component(SLUICE_INCLUDE_DIR
  ${CMAKE_CURRENT_LIST_DIR}/../../../include ABSOLUTE)
add_library(Sluice::Options INTERFACE IMPORTED)
target_include_directories(Sluice::Options INTERFACE
  ${SLUICE_INCLUDE_DIR} ${LLVM_INCLUDE_DIRS} ${MLIR_INCLUDE_DIRS})
target_compile_features(Sluice::Options INTERFACE cxx_std_20)
target_compile_options(Sluice::Options INTERFACE
  $<$<COMPILE_LANGUAGE:CXX>:-fno-rtti>)
target_link_options(Sluice::Options INTERFACE -no-pie LINKER:--gc-sections)

include(${CMAKE_CURRENT_LIST_DIR}/SluiceLibraries.cmake)
