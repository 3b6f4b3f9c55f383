# Built with the tests, but run only by scripts/bench.
find_package(benchmark REQUIRED)

file(GLOB kernels CONFIGURE_DEPENDS *_bench.cpp)
add_executable(bench_kernels ${kernels})
target_link_libraries(bench_kernels PRIVATE sugi_test_support benchmark::benchmark_main)
add_dependencies(bench_kernels plugins)

add_executable(bench_measure measure.cpp)
target_link_libraries(bench_measure PRIVATE sugi::phases)

set_target_properties(bench_kernels bench_measure PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")

sugi_add_test(bench sugi_test_support)
add_dependencies(test_bench bench_measure sugi)
sugi_add_subfolders()
