find_package(PNG REQUIRED)
sugi_add_test(graphviz sugi_test_support sugi_graphviz PkgConfig::Graphviz PNG::PNG)
target_sources(test_graphviz PRIVATE picture.cpp)
add_dependencies(test_graphviz sugi gvplugin_sugi)
pkg_get_variable(graphviz_libdir libgvc libdir)
pkg_get_variable(graphviz_prefix libgvc prefix)
target_compile_definitions(test_graphviz PRIVATE "GRAPHVIZ_PLUGIN_DIR=\"${graphviz_libdir}/graphviz\""
                           "GRAPHVIZ_PLUGIN_SUFFIX=\"${SUGI_GRAPHVIZ_PLUGIN_SUFFIX}\""
                           "GRAPHVIZ_DOT=\"${graphviz_prefix}/bin/dot\"")
