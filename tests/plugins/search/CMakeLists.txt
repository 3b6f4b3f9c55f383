sugi_add_test(search sugi_test_support)
add_dependencies(test_search plugins)
target_sources(test_search PRIVATE "${PROJECT_SOURCE_DIR}/plugins/ordering/search/passes.cpp")
target_include_directories(test_search PRIVATE "${PROJECT_SOURCE_DIR}/plugins/ordering")
