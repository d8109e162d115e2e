sluice_unit_test(RuntimeTests LINK SluiceRuntime)
target_include_directories(RuntimeTests PRIVATE ${PROJECT_SOURCE_DIR}/lib/Runtime)
