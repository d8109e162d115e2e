# The Debian packages that `tools/dev package` makes.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Sluice developers <sluice@localhost>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY
  "native OCaml compiler that proves that secrets do not leak")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_TOOLS_PACKAGE_NAME sluice)
set(CPACK_DEBIAN_TOOLS_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_TOOLS_DESCRIPTION
  "The compiler, its language server and its tools for MLIR. A C compiler is
needed only for programs that call C, and for debug information.")
set(CPACK_DEBIAN_TOOLS_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_TOOLS_PACKAGE_RECOMMENDS "gcc | c-compiler, libc6-dev")
set(CPACK_DEBIAN_TOOLS_PACKAGE_SUGGESTS gdb)

set(CPACK_DEBIAN_DEV_PACKAGE_NAME libsluice-dev)
set(CPACK_DEBIAN_DEV_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEV_DESCRIPTION
  "The solvers and the ml dialect, as static libraries for CMake projects.")
set(CPACK_DEBIAN_DEV_PACKAGE_DEPENDS
  "libmlir-22-dev, libz3-dev, libzstd-dev, llvm-22-dev, mlir-22-tools, zlib1g-dev")

include(CPack)
