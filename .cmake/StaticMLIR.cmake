# Debian's static MLIR libraries name the shared LLVM library as a dependency.
# Loading it costs every run about 70 ms, so the static components stand in.

llvm_map_components_to_libnames(SLUICE_LLVM_LIBRARIES
  support core analysis bitreader bitwriter irreader passes target
  transformutils frontendopenmp native)

get_property(imported DIRECTORY PROPERTY IMPORTED_TARGETS)
foreach(target IN LISTS imported)
  get_target_property(dependencies ${target} INTERFACE_LINK_LIBRARIES)
  if(dependencies AND "LLVM" IN_LIST dependencies)
    list(REMOVE_ITEM dependencies LLVM)
    set_target_properties(${target} PROPERTIES
      INTERFACE_LINK_LIBRARIES "${dependencies};${SLUICE_LLVM_LIBRARIES}")
  endif()
endforeach()
