# The runtime goes into users' programs, so it is optimised in every build type
# and needs only the C library.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(SluiceRuntime STATIC ${sources})
target_include_directories(SluiceRuntime PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(SluiceRuntime PRIVATE SluiceWarnings)

# The runtime and the C library, linked ahead of time; see Runtime/Image.h.
add_executable(SluiceRuntimeImage Image/Main.cpp Image/Exports.cpp)
set(script ${CMAKE_CURRENT_SOURCE_DIR}/Image/Placeholders.ld)
set_target_properties(SluiceRuntimeImage PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} LINK_DEPENDS ${script})
target_link_libraries(SluiceRuntimeImage PRIVATE
  "$<LINK_LIBRARY:WHOLE_ARCHIVE,SluiceRuntime>" m SluiceWarnings)
target_link_options(SluiceRuntimeImage PRIVATE
  -fuse-ld=lld -static -nostdlib++
  LINKER:-T,${script} LINKER:--build-id=none LINKER:--strip-debug)

# The runtime alone, as one object for the system's linker.
add_executable(SluiceRuntimeObject Image/Main.cpp)
set_target_properties(SluiceRuntimeObject PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(SluiceRuntimeObject PRIVATE
  "$<LINK_LIBRARY:WHOLE_ARCHIVE,SluiceRuntime>" SluiceWarnings)
target_link_options(SluiceRuntimeObject PRIVATE
  -fuse-ld=lld -r -nostdlib LINKER:--build-id=none)

foreach(target SluiceRuntime SluiceRuntimeImage SluiceRuntimeObject)
  target_compile_options(${target} PRIVATE
    -O2 -fno-pie -ffunction-sections -fno-exceptions -fno-rtti
    -fno-threadsafe-statics -fno-strict-aliasing -fno-stack-protector)
endforeach()
