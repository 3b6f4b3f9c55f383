include(versions/find.cmake)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(Deflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)

file(GLOB sources CONFIGURE_DEPENDS *.cpp fonts/*.cpp installing/*.cpp measuring/*.cpp
                                    painting/*.cpp reading/*.cpp versions/*.cpp ${graphviz_version_sources})
add_library(sugi_graphviz STATIC ${sources})
target_link_libraries(sugi_graphviz PUBLIC sugi_host_headers
                                    PRIVATE sugi_text PkgConfig::Graphviz PkgConfig::Deflate ZLIB::ZLIB
                                            Threads::Threads ${CMAKE_DL_LIBS})

# Graphviz takes only files named libgvplugin_NAME.so.VERSION from its own plugin folder. The file
# stays in sugi's tree, where it finds the phases and presets, and Graphviz gets a link to it.
# It is never unloaded, because the phases' libraries and threads refer to it.
add_library(gvplugin_sugi SHARED plugin/layout_plugin.cpp)
target_link_libraries(gvplugin_sugi PRIVATE sugi_graphviz sugi_engine sugi_nested PkgConfig::Graphviz)
target_link_options(gvplugin_sugi PRIVATE LINKER:--no-undefined LINKER:--exclude-libs,ALL LINKER:-z,nodelete)
set_target_properties(gvplugin_sugi PROPERTIES SUFFIX ${SUGI_GRAPHVIZ_PLUGIN_SUFFIX}
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/sugi/graphviz")
add_dependencies(gvplugin_sugi plugins)
install(TARGETS gvplugin_sugi LIBRARY DESTINATION lib/sugi/graphviz)
