# Each source file is a program, reproduce_NAME, that prints one paper's tables beside our figures.
# scripts/reproduce builds and runs them.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM paper)
  add_executable(reproduce_${paper} "${source}")
  target_include_directories(reproduce_${paper} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(reproduce_${paper} PRIVATE sugi::phases sugi_test_support)
  add_dependencies(reproduce_${paper} plugins)
  set_target_properties(reproduce_${paper} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
endforeach()
