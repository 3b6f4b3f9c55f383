find_package(PNG REQUIRED)
sugi_add_test(graphviz sugi_test_support sugi_graphviz PkgConfig::Graphviz PNG::PNG)
target_sources(test_graphviz PRIVATE picture.cpp)
add_dependencies(test_graphviz sugi gvplugin_sugi)
target_compile_definitions(test_graphviz PRIVATE "GRAPHVIZ_PLUGIN_DIR=\"${Graphviz_libgvc_LIBDIR}/graphviz\""
                           "GRAPHVIZ_PLUGIN_SUFFIX=\"${SUGI_GRAPHVIZ_PLUGIN_SUFFIX}\""
                           "GRAPHVIZ_DOT=\"${Graphviz_libgvc_PREFIX}/bin/dot\"")
