# Python's HTTP client shares no code with the daemon, which makes it a fair judge.
find_package(Python3 REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  string(REPLACE _test "" name ${name})
  add_test(NAME daemon_${name} COMMAND Python3::Interpreter -B "${script}" -v)
  set_tests_properties(daemon_${name} PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77
                       ENVIRONMENT "SUGI_BUILD=${PROJECT_BINARY_DIR}")
endforeach()
