sluice_library(SluiceInfer LINK
  SluiceSupport SluiceMLDialect SluiceFlow SluiceStructuralSolver SluiceUnifySolver MLIRPass
  SluiceAlgebraicSolver SluiceSaturationSolver
  SluiceMLFSolver SluiceXMLFDialect)
file(GLOB engines CONFIGURE_DEPENDS Typer/*.cpp Algebraic/*.cpp Saturation/*.cpp MLF/*.cpp)
target_sources(SluiceInfer PRIVATE ${engines})
