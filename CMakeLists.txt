cmake_minimum_required(VERSION 3.25)
project(sugi VERSION 0.1.0 DESCRIPTION "Layered graph layout, a drop-in for Graphviz dot" LANGUAGES C CXX)

option(SUGI_TESTS "Build the tests" OFF)
option(SUGI_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(cmake/Compiler.cmake)
include(cmake/Subfolders.cmake)

# The build tree has the installed tree's layout, so programs find plugins and presets alike in both.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(SUGI_PLUGIN_DIR lib/sugi/plugins)
set(SUGI_PRESET_DIR share/sugi/configs)

add_subdirectory(phases)
add_subdirectory(plugins)
add_subdirectory(configs)
add_subdirectory(pipeline)
add_subdirectory(packaging)

if(SUGI_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
