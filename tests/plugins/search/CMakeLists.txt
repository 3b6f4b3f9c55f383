sugi_add_test(search sugi_test_support)
add_dependencies(test_search plugins)
# These are tested on their own, against slow and obvious code.
set(parts passes scans make_parts rules far_ports twins write_back blocks/block_order blocks/block_bounds
          blocks/block_mover)
list(TRANSFORM parts REPLACE ".+" "${PROJECT_SOURCE_DIR}/plugins/ordering/search/\\0.cpp")
target_sources(test_search PRIVATE ${parts})
target_include_directories(test_search PRIVATE "${PROJECT_SOURCE_DIR}/plugins/ordering")
# A program picks among a function's clones as it loads, before ThreadSanitizer has started.
if(SUGI_SANITIZE STREQUAL thread)
  target_compile_definitions(test_search PRIVATE SUGI_NO_CLONES)
endif()
