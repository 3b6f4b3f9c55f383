# Edges and labels as users get them: through the command, from DOT.
sugi_add_test(edges sugi_test_support sugi_graphviz PkgConfig::Graphviz)
target_sources(test_edges PRIVATE "${PROJECT_SOURCE_DIR}/tests/pipeline/graphviz/picture.cpp")
add_dependencies(test_edges sugi)
