sugi_add_test(docs sugi_test_support)
add_dependencies(test_docs sugi)
