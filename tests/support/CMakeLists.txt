file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sugi_test_support STATIC ${sources})
target_include_directories(sugi_test_support PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(sugi_test_support PUBLIC sugi_engine)
target_compile_options(sugi_test_support PRIVATE -O0)

# Plugins that misbehave, in tests/faulty, and libraries that cannot be loaded, in tests/unloadable.
add_custom_target(test_plugins)
function(sugi_add_test_plugin source folder)
  cmake_path(GET source STEM name)
  add_library(test_plugin_${name} MODULE plugins/${source})
  target_link_libraries(test_plugin_${name} PRIVATE sugi::phases)
  set_target_properties(test_plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests/${folder}")
  add_dependencies(test_plugins test_plugin_${name})
endfunction()
sugi_add_test_plugin(faulty.cpp faulty)
sugi_add_test_plugin(future.c unloadable)
sugi_add_test_plugin(stranger.c unloadable)
