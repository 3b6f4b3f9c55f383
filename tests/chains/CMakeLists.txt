sugi_add_test(chains sugi_test_support)
add_dependencies(test_chains plugins)
