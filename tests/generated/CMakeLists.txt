# The generators and checks run thousands of times, so unlike the tests they are optimised.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
add_library(sugi_generated STATIC ${sources})
target_include_directories(sugi_generated PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(sugi_generated PUBLIC sugi_job PkgConfig::Graphviz)

sugi_add_test(generated sugi_generated)
add_dependencies(test_generated plugins)
