sugi_add_test(placement sugi_test_support sugi_graphviz PkgConfig::Graphviz)
target_sources(test_placement PRIVATE ../../pipeline/graphviz/picture.cpp)
add_dependencies(test_placement sugi)
