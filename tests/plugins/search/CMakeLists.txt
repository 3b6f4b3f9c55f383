sugi_add_test(search sugi_test_support)
add_dependencies(test_search plugins)
