sluice_library(SluiceInfer LINK
  SluiceSupport SluiceMLDialect SluiceFlow SluiceStructuralSolver SluiceUnifySolver MLIRPass
  SluiceAlgebraicSolver SluiceSaturationSolver
  SluiceMLFSolver SluiceXMLFDialect)
file(GLOB engines CONFIGURE_DEPENDS Typer/*.cpp Algebraic/*.cpp Saturation/*.cpp MLF/*.cpp)
target_sources(SluiceInfer PRIVATE ${engines})

# libstdc++ 12's stable sorts call a function that it marks as deprecated.
list(FILTER engines INCLUDE REGEX /Saturation/)
set_source_files_properties(${engines} PROPERTIES
  COMPILE_OPTIONS -Wno-deprecated-declarations)
