# shellcheck shell=bash
# Sourced after setup.sh by the scripts that need a sanitized build.

# build_sanitized FOLDER ON|thread TARGET...
build_sanitized() {
  # CMake keeps the compiler that a folder began with.
  grep -qs '^CMAKE_CXX_COMPILER:.*clang' "$1/CMakeCache.txt" || rm -rf "$1/CMakeCache.txt" "$1/CMakeFiles"
  CC=clang-19 CXX=clang++-19 configure "$1" -DSUGI_TESTS=ON "-DSUGI_SANITIZE=$2"
  cmake --build "$1" -j "$(nproc)" --target "${@:3}"
}
