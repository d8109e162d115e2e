# How Sluice's libraries, tools and generated sources are declared.

find_program(SLUICE_CCACHE ccache)
if(SLUICE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # The sloppiness settings are those ccache needs to cache users of a
  # precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env
    CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
    CCACHE_DEPEND=1 ${SLUICE_CCACHE})
endif()

add_library(SluiceWarnings INTERFACE)
target_compile_options(SluiceWarnings INTERFACE
  -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers
  $<$<BOOL:${SLUICE_WERROR}>:-Werror>)

add_library(SluiceOptions INTERFACE)
target_include_directories(SluiceOptions INTERFACE ${PROJECT_SOURCE_DIR}/include)
target_include_directories(SluiceOptions SYSTEM INTERFACE
  ${PROJECT_BINARY_DIR}/include ${LLVM_INCLUDE_DIRS} ${MLIR_INCLUDE_DIRS})
target_compile_options(SluiceOptions INTERFACE
  -fno-exceptions -fno-rtti -fno-pie -ffunction-sections -fdata-sections
  "SHELL:-Xclang -fno-pch-timestamp")
target_link_options(SluiceOptions INTERFACE
  -fuse-ld=lld -no-pie -static-libstdc++ -static-libgcc
  LINKER:--gc-sections LINKER:--as-needed)
target_link_libraries(SluiceOptions INTERFACE SluiceWarnings)

# Everything that TableGen writes.
add_custom_target(SluiceGenerated)
# Everything that is installed.
add_custom_target(SluicePackaged)

# Adds each folder under the given roots that has a CMakeLists.txt.
function(sluice_add_subdirectories)
  foreach(root IN LISTS ARGN)
    file(GLOB_RECURSE lists CONFIGURE_DEPENDS ${root}/CMakeLists.txt)
    # The owner of the precompiled header is added before its users.
    list(FILTER lists EXCLUDE REGEX "/lib/Support/")
    list(FILTER lists EXCLUDE REGEX "/test/.*/Inputs/")
    foreach(list IN LISTS lists)
      cmake_path(GET list PARENT_PATH folder)
      add_subdirectory(${folder})
    endforeach()
  endforeach()
endfunction()

# sluice_tablegen(INPUT.td OUTPUT.inc mlir-tblgen-flags...)
function(sluice_tablegen input output)
  set(path ${CMAKE_CURRENT_BINARY_DIR}/${output})
  cmake_path(GET path PARENT_PATH folder)
  file(MAKE_DIRECTORY ${folder})
  add_custom_command(OUTPUT ${path}
    COMMAND ${LLVM_TOOLS_BINARY_DIR}/mlir-tblgen ${ARGN}
      -I ${PROJECT_SOURCE_DIR}/include -I ${LLVM_INCLUDE_DIR}
      ${CMAKE_CURRENT_SOURCE_DIR}/${input} --write-if-changed -o ${path} -d ${path}.d
    DEPENDS ${input} DEPFILE ${path}.d COMMENT "Generating ${output}")
  string(MAKE_C_IDENTIFIER "generate_${output}" name)
  add_custom_target(${name} DEPENDS ${path})
  add_dependencies(SluiceGenerated ${name})
endfunction()

function(sluice_configure_target name uses_mlir)
  target_link_libraries(${name} PUBLIC $<BUILD_INTERFACE:SluiceOptions>
    $<INSTALL_INTERFACE:Sluice::Options> ${ARGN})
  if(uses_mlir)
    add_dependencies(${name} SluiceGenerated)
    target_precompile_headers(${name} REUSE_FROM SluiceSupport)
  endif()
endfunction()

# sluice_library(NAME [NO_MLIR] [LINK libraries...])
# Builds the folder's C++ files. NO_MLIR leaves out the precompiled header.
function(sluice_library name)
  cmake_parse_arguments(ARG "NO_MLIR" "" "LINK" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(${name} STATIC ${sources})
  string(REGEX REPLACE "^Sluice" "" exported ${name})
  set_target_properties(${name} PROPERTIES EXPORT_NAME ${exported})
  install(TARGETS ${name} EXPORT Sluice ARCHIVE DESTINATION lib COMPONENT dev)
  add_dependencies(SluicePackaged ${name})
  if(ARG_NO_MLIR)
    sluice_configure_target(${name} OFF LLVMSupport ${ARG_LINK})
  else()
    sluice_configure_target(${name} ON ${ARG_LINK})
  endif()
endfunction()

# For a solver, whose steps are small, call each other across files, and loop a
# few times each.
function(sluice_tune_small_steps name)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(${name} PRIVATE -fno-unroll-loops -fno-vectorize
    "$<$<CONFIG:Release>:SHELL:-mllvm -inline-threshold=700>")
endfunction()

# sluice_tool(NAME [LINK libraries...])
function(sluice_tool name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  install(TARGETS ${name} RUNTIME DESTINATION bin COMPONENT tools)
  add_dependencies(SluicePackaged ${name})
  sluice_configure_target(${name} ON ${ARG_LINK})
endfunction()
