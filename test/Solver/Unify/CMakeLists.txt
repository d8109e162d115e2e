sluice_unit_test(UnifySolverTests LINK SluiceUnifySolver SluiceStructuralSolver)
target_include_directories(UnifySolverTests PRIVATE
  ${PROJECT_SOURCE_DIR}/lib/Solver/Unify)
