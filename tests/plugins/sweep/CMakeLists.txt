sugi_add_test(sweep sugi_test_support)
add_dependencies(test_sweep sugi)
