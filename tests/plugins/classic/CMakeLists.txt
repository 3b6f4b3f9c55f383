sugi_add_test(classic sugi_test_support)
add_dependencies(test_classic sugi)
