find_package(PkgConfig REQUIRED)
find_package(ZLIB REQUIRED)
# library.hpp declares functions that Graphviz exports without a header. Their signatures, and
# the layout of its records, differ in other versions.
pkg_check_modules(Graphviz REQUIRED IMPORTED_TARGET libgvc>=2.42 libcgraph<2.44 libxdot)

file(GLOB sources CONFIGURE_DEPENDS *.cpp fonts/*.cpp painters/*.cpp)
add_library(sugi_graphviz STATIC ${sources})
target_link_libraries(sugi_graphviz PUBLIC sugi_host_headers
                                    PRIVATE sugi_text PkgConfig::Graphviz ZLIB::ZLIB ${CMAKE_DL_LIBS})
