sluice_library(SluiceUnifySolver NO_MLIR)
# Its steps are small and call each other across files.
set_target_properties(SluiceUnifySolver PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
