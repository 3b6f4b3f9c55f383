# Language level, warnings and optimisation for every target of the project.
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# A plain build must not stop at a newer compiler's new warning. scripts/compile forgives warnings itself,
# so that scripts/run and scripts/test can share objects. Instrumented code draws false ones.
if((SUGI_TESTS OR CMAKE_CXX_COMPILER_LAUNCHER MATCHES "scripts/compile$") AND NOT SUGI_SANITIZE)
  set(as_errors -Werror)
endif()
# GCC 12 reports overlapping copies in std::string that cannot happen (its bug 105329).
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow ${as_errors} $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                    -Wno-missing-field-initializers)
# Clang reports what libstdc++ 12 deprecates and then uses itself.
add_compile_options($<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
# No fused multiply-add, so that coordinates are the same on every processor.
add_compile_options(-ffp-contract=off -ffunction-sections -fdata-sections)
add_link_options(LINKER:--gc-sections LINKER:--as-needed)
# A small graph's time goes mostly into loading, and these tables are a thirtieth of the usual size.
include(CheckLinkerFlag)
check_linker_flag(CXX "LINKER:--fatal-warnings,-z,pack-relative-relocs" SUGI_PACKS_RELOCATIONS)
if(SUGI_PACKS_RELOCATIONS)
  add_link_options(LINKER:-z,pack-relative-relocs)
endif()

find_program(SUGI_CCACHE ccache)
if(SUGI_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With paths relative to the checkout, all checkouts share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1 "${SUGI_CCACHE}")
endif()
