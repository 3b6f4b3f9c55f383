sugi_add_test(radial sugi_test_support)
add_dependencies(test_radial plugins)
