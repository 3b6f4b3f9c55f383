sugi_add_test(abi sugi_test_support)
add_dependencies(test_abi sugi)
