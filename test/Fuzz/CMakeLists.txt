# Every build compiles the targets, so that they keep up with the libraries.
add_library(SluiceFuzzTargets OBJECT Targets.cpp)
sluice_configure_target(SluiceFuzzTargets ON SluiceDriver)

if(SLUICE_SANITIZE)
  add_executable(sluice-fuzz)
  target_link_libraries(sluice-fuzz PRIVATE SluiceFuzzTargets)
  target_link_options(sluice-fuzz PRIVATE -fsanitize=fuzzer)
endif()
