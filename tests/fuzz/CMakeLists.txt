# The daemon's code is in no library, so this one takes the program's own objects.
find_package(ZLIB REQUIRED)
add_library(sugi_fuzz_targets STATIC targets.cpp
  "$<FILTER:$<TARGET_OBJECTS:sugid>,INCLUDE,/(envelope|kroki|render|reuse|settings|wire)\\.cpp>")
target_link_libraries(sugi_fuzz_targets PUBLIC sugi_generated sugi_test_support sugi_http
                                        PRIVATE ZLIB::ZLIB)
add_dependencies(sugi_fuzz_targets plugins)

sugi_add_test(fuzz sugi_fuzz_targets)

if(SUGI_FUZZERS)
  add_executable(fuzzer fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE sugi_fuzz_targets)
  # Clang would link the C++ library before the sanitizer's runtime, which must come first.
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer -nostdlib++)
  target_link_libraries(fuzzer PRIVATE stdc++)
  set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
else()
  # Only compiled, so that the linters know its flags.
  add_library(fuzzer OBJECT fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE sugi_fuzz_targets)
endif()
