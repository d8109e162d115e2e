sluice_tool(sluice LINK SluiceDriver)
set(script ${PROJECT_SOURCE_DIR}/.cmake/DeferredConstructors.lds)
target_link_options(sluice PRIVATE LINKER:-T,${script})
set_property(TARGET sluice APPEND PROPERTY LINK_DEPENDS ${script})
