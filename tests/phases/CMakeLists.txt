sugi_add_test(phases sugi_test_support)
add_dependencies(test_phases plugins)
