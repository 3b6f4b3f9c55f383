find_package(GTest REQUIRED)

# sugi_add_test(NAME [LIBRARY...]) builds the current folder's *_test.cpp files into the program
# tests/test_NAME, which CTest runs as one test.
function(sugi_add_test name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(test_${name} ${sources})
  target_include_directories(test_${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(test_${name} PRIVATE sugi::phases GTest::gtest_main ${ARGN})
  # Test code is large and runs briefly, so it is not worth optimising.
  target_compile_options(test_${name} PRIVATE -O0)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt plugins/*/CMakeLists.txt pipeline/*/CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()

# No test runs the programs that only measure, so a sanitized build leaves them out.
if(SUGI_SANITIZE)
  set_property(DIRECTORY bench/reproduce PROPERTY EXCLUDE_FROM_ALL ON)
  set_property(TARGET bench_kernels PROPERTY EXCLUDE_FROM_ALL ON)
endif()
