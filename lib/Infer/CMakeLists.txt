sluice_library(SluiceInfer LINK
  SluiceSupport SluiceMLDialect SluiceFlow SluiceStructuralSolver SluiceUnifySolver MLIRPass
  $<TARGET_NAME_IF_EXISTS:SluiceAlgebraicSolver> $<TARGET_NAME_IF_EXISTS:SluiceSaturationSolver>
  $<TARGET_NAME_IF_EXISTS:SluiceMLFSolver>)
file(GLOB engines CONFIGURE_DEPENDS Typer/*.cpp Algebraic/*.cpp Saturation/*.cpp MLF/*.cpp)
target_sources(SluiceInfer PRIVATE ${engines})
