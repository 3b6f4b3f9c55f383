sugi_add_test(library sugi_test_support sugi::library)
add_dependencies(test_library sugi test_plugins)
