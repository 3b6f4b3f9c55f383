# The sanitized builds, which docs/testing.md describes. They are meant for Clang, which compiles
# them in half the time of GCC and has libFuzzer. With GCC they work too, without the fuzzers.
if(SUGI_SANITIZE STREQUAL thread)
  set(sanitizers -fsanitize=thread)
else()
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -D_GLIBCXX_ASSERTIONS")
add_compile_options(${sanitizers})
add_link_options(${sanitizers})
# Tests spend their time in the phases, so optimising the host would cost more than it saves.
set(SUGI_SANITIZED_HOST_FLAGS -O0)

add_library(sugi_sanitizer_defaults OBJECT "${CMAKE_CURRENT_LIST_DIR}/sanitizer_defaults.c")
link_libraries($<BUILD_INTERFACE:sugi_sanitizer_defaults>)

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  return()
endif()

# Plugins are linked without undefined symbols, so the runtime must be a shared library.
execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-resource-dir OUTPUT_VARIABLE resources
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
add_link_options(-shared-libsan "LINKER:-rpath,${resources}/lib/linux")

if(NOT SUGI_SANITIZE STREQUAL thread)
  # All parsers are the host's, so only its code tells the fuzzers what they have reached.
  set(SUGI_FUZZERS ON)
  string(APPEND SUGI_SANITIZED_HOST_FLAGS " -fsanitize-coverage=inline-8bit-counters,pc-table,trace-cmp")
  # The standard library checks itself, by _GLIBCXX_ASSERTIONS. Leaving it out of UBSan saves a
  # quarter of the compiler's time, and real stack frames make programs run faster.
  set(unsanitized "${CMAKE_CURRENT_LIST_DIR}/unsanitized.txt")
  if(CMAKE_GENERATOR STREQUAL Ninja)
    # ccache knows the flag by its old name, and takes its path as it stands.
    cmake_path(RELATIVE_PATH unsanitized BASE_DIRECTORY "${PROJECT_BINARY_DIR}")
  endif()
  add_compile_options("-fsanitize-blacklist=${unsanitized}" -fsanitize-address-use-after-return=never)
  # GCC defines this itself.
  add_compile_definitions(__SANITIZE_ADDRESS__)
endif()

# The standard headers are precompiled, once for each way of compiling. A wrapper adds
# them only when ccache misses, so they are no part of its keys and all checkouts share one cache.
# They serve only code that is compiled as they were, so programs get the libraries' -fPIC too.
add_compile_options(-fPIC)
set(precompiled "${PROJECT_BINARY_DIR}/precompiled")
function(sugi_precompile name)
  set(header "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/precompiled.hpp")
  separate_arguments(flags UNIX_COMMAND "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}")
  set(command "${CMAKE_CXX_COMPILER}" ${flags} ${sanitizers} ${ARGN} -std=c++20 -fPIC -pthread -w
              -fvisibility=hidden -fvisibility-inlines-hidden -ffp-contract=off
              -fpch-instantiate-templates -x c++-header "${precompiled}/${name}.hpp"
              -o "${precompiled}/${name}.pch")
  file(SHA1 "${header}" contents)
  string(SHA1 recipe "${command} ${contents} ${CMAKE_CXX_COMPILER_VERSION}")
  if(NOT EXISTS "${precompiled}/${name}.pch" OR NOT recipe STREQUAL "${SUGI_PRECOMPILED_${name}}")
    # A copy, since Clang refuses a precompiled header whose source has been touched.
    file(MAKE_DIRECTORY "${precompiled}")
    file(COPY_FILE "${header}" "${precompiled}/${name}.hpp")
    execute_process(COMMAND ${command} COMMAND_ERROR_IS_FATAL ANY)
    set(SUGI_PRECOMPILED_${name} ${recipe} CACHE INTERNAL "")
  endif()
endfunction()
sugi_precompile(optimised)
sugi_precompile(plain -O0)
if(SUGI_TESTS)
  sugi_precompile(tests -O0 -DGTEST_HAS_PTHREAD=1)
endif()
add_compile_options(-pthread)

configure_file("${CMAKE_CURRENT_LIST_DIR}/with-precompiled.in" "${precompiled}/compile" @ONLY)
if(SUGI_CCACHE)
  list(PREPEND CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_PREFIX=${precompiled}/compile")
else()
  set(CMAKE_CXX_COMPILER_LAUNCHER "${precompiled}/compile")
endif()
