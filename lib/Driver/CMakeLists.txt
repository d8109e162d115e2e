sluice_library(SluiceDriver LINK
  SluiceSupport SluiceSyntax SluiceMLDialect MLIRParser MLIRPass)
foreach(part Import Infer MLTransforms Conversion Link)
  target_link_libraries(SluiceDriver PUBLIC $<TARGET_NAME_IF_EXISTS:Sluice${part}>)
  set_property(SOURCE Pending.cpp APPEND PROPERTY COMPILE_DEFINITIONS
    HAS_${part}=$<TARGET_EXISTS:Sluice${part}>)
endforeach()
configure_file(Version.h.in ${PROJECT_BINARY_DIR}/include/sluice/Driver/Version.h)
