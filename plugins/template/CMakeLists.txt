# A plugin to copy. It builds against an installed sugi:
#   cmake -S . -B out && cmake --build out && ctest --test-dir out
cmake_minimum_required(VERSION 3.25)
project(example LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo)
endif()

find_package(sugi 0.1 REQUIRED)
sugi_add_plugin(example sinks_last.cpp trimmed_mean.cpp relaxed.cpp s_curves.cpp)

enable_testing()
set(sugi sugi::sugi --plugin-dir "${PROJECT_BINARY_DIR}")
# Each entry keeps its contract, and is deterministic, on generated graphs.
add_test(NAME sinks-last COMMAND ${sugi} --test-plugin example/sinks-last)
add_test(NAME trimmed-mean COMMAND ${sugi} --test-plugin example/trimmed-mean)
add_test(NAME relaxed COMMAND ${sugi} --test-plugin example/relaxed)
add_test(NAME s-curves COMMAND ${sugi} --test-plugin example/s-curves)
# -Tord lists the layers. The early sink `log` is in the last one.
add_test(NAME sinks-share-the-last-layer COMMAND ${sugi} --pipeline pipeline.yaml -Tord example.gv
         WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
set_tests_properties(sinks-share-the-last-layer PROPERTIES PASS_REGULAR_EXPRESSION "3 {[^}]* log ")
