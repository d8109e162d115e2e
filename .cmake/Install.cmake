# What is installed besides the targets. Nothing in it names the prefix, so the
# tree may be moved. The component `tools` is for users of the compiler, and
# `dev` for users of its libraries.

# The compiler finds lib/sluice from its own place, in the build tree too.
set(resources ${PROJECT_BINARY_DIR}/lib/sluice)
set(c_headers ${PROJECT_SOURCE_DIR}/include/sluice/Runtime/C)
foreach(name sluice.h roots.h)
  configure_file(${c_headers}/${name} ${resources}/caml/${name} COPYONLY)
endforeach()
foreach(name alloc callback fail memory misc mlvalues)
  file(CONFIGURE OUTPUT ${resources}/caml/${name}.h
    CONTENT "#include \"sluice.h\"\n")
endforeach()
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/lib/Stdlib ${resources}/stdlib SYMBOLIC)
install(DIRECTORY ${resources}/caml DESTINATION lib/sluice COMPONENT tools)
install(DIRECTORY lib/Stdlib/ DESTINATION lib/sluice/stdlib COMPONENT tools
  FILES_MATCHING PATTERN *.ml PATTERN *.mli)

install(FILES README.md DESTINATION share/doc/sluice COMPONENT tools)
install(DIRECTORY docs DESTINATION share/doc/sluice COMPONENT tools)

# The man page and the completions follow `sluice --help`.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(share ${PROJECT_BINARY_DIR}/share)
set(describe ${PROJECT_SOURCE_DIR}/tools/describe_flags.py)
install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND
  [[${Python3_EXECUTABLE}]] [[${describe}]] [[$<TARGET_FILE:sluice>]] [[${share}]])"
  COMPONENT tools)
install(DIRECTORY ${share}/ DESTINATION share COMPONENT tools)

foreach(root ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  install(DIRECTORY ${root}/include/sluice DESTINATION include COMPONENT dev
    FILES_MATCHING REGEX "\\.(h|inc|def|td)$" PATTERN CMakeFiles EXCLUDE)
endforeach()
include(CMakePackageConfigHelpers)
write_basic_package_version_file(SluiceConfigVersion.cmake
  COMPATIBILITY SameMinorVersion)
install(EXPORT Sluice NAMESPACE Sluice:: FILE SluiceLibraries.cmake
  DESTINATION lib/cmake/Sluice COMPONENT dev)
install(FILES .cmake/SluiceConfig.cmake .cmake/StaticMLIR.cmake
  ${PROJECT_BINARY_DIR}/SluiceConfigVersion.cmake
  DESTINATION lib/cmake/Sluice COMPONENT dev)
