cmake_minimum_required(VERSION 3.25)

# The runtime and the precompiled header are written for Clang.
if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(CMAKE_CXX_COMPILER clang++-22 REQUIRED)
  find_program(CMAKE_C_COMPILER clang-22 REQUIRED)
endif()
project(Sluice VERSION 0.1.0 LANGUAGES C CXX)

option(SLUICE_WERROR "Treat compiler warnings as errors" OFF)
option(SLUICE_TESTS "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(LLVM 22.1 REQUIRED CONFIG HINTS /usr/lib/llvm-22)
find_package(MLIR REQUIRED CONFIG HINTS ${LLVM_LIBRARY_DIR}/cmake/mlir)

include(.cmake/StaticMLIR.cmake)
include(.cmake/SluiceTargets.cmake)

add_subdirectory(include/sluice/Dialect/ML)
add_subdirectory(include/sluice/Dialect/XMLF)
add_subdirectory(lib/Support)
sluice_add_subdirectories(lib tools)
include(.cmake/Install.cmake)
include(.cmake/Package.cmake)
include(.cmake/Sanitize.cmake)
if(SLUICE_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
