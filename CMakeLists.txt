cmake_minimum_required(VERSION 3.25)
project(sugi VERSION 0.1.0 DESCRIPTION "Layered graph layout, a drop-in for Graphviz dot" LANGUAGES C CXX)

option(SUGI_TESTS "Build the tests" OFF)
set(SUGI_SANITIZE OFF CACHE STRING "ON for AddressSanitizer and UndefinedBehaviorSanitizer, or thread")

include(cmake/Compiler.cmake)
if(SUGI_SANITIZE)
  include(cmake/Sanitizers.cmake)
endif()
include(cmake/Subfolders.cmake)

# The build tree has the installed tree's layout, so programs find plugins and presets alike in both.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(SUGI_PLUGIN_DIR lib/sugi/plugins)
set(SUGI_PRESET_DIR share/sugi/configs)

add_subdirectory(phases)
add_subdirectory(plugins)
add_subdirectory(configs)
block()
  string(APPEND CMAKE_CXX_FLAGS_RELEASE " ${SUGI_SANITIZED_HOST_FLAGS}")
  add_subdirectory(pipeline)
endblock()
add_subdirectory(packaging)

if(SUGI_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
