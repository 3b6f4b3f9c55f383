sugi_add_test(nested sugi_test_support sugi_nested sugi_graphviz PkgConfig::Graphviz)
target_sources(test_nested PRIVATE ../graphviz/picture.cpp)
add_dependencies(test_nested plugins sugi)
