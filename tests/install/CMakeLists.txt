# A sanitized SDK links only into plugins that are built with the same flags.
if(NOT SUGI_SANITIZE)
  sugi_add_test(install sugi_test_support)
  add_dependencies(test_install sugi sugid gvplugin_sugi sugi_library)
endif()
