# shellcheck shell=bash
# Sourced by the other scripts: installs missing Debian packages and configures build folders.
# Writes to standard error only, so that standard output stays free for a drawing.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

build_packages=(g++ cmake make ninja-build pkg-config graphviz libgraphviz-dev fonts-dejavu-core
  libboost-dev libyaml-cpp-dev libspdlog-dev nlohmann-json3-dev zlib1g-dev libdeflate-dev)
# The same by their names elsewhere. Nobody has tried these lists.
fedora_packages=(gcc-c++ cmake make ninja-build pkgconf-pkg-config graphviz graphviz-devel
  dejavu-sans-fonts dejavu-serif-fonts boost-devel yaml-cpp-devel spdlog-devel json-devel zlib-devel
  libdeflate-devel)
arch_packages=(gcc cmake make ninja pkgconf graphviz ttf-dejavu boost yaml-cpp spdlog nlohmann-json
  zlib libdeflate)
# shellcheck disable=SC2034 # for the scripts that source this one
test_packages=(ccache git jq libgtest-dev libgmock-dev libbenchmark-dev libpng-dev clang-19 libclang-rt-19-dev
  clang-format-19 clang-tidy-19 shellcheck python3 python3-flake8 python3-mypy python3-pygraphviz
  chromium nginx-light curl file dpkg-dev libxml2-utils llvm-19 bsdutils locales python3-networkx nodejs)
# Some builds of nodejs bring their own npm, with which Debian's would conflict.
command -v npm >/dev/null || test_packages+=(npm)

# install_packages PACKAGE...: those of the build, and the ones named.
install_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    [ -e "$root/build/build.ninja" ] || {
      echo "sugi: there is no apt, so install the packages yourself. These lists are untried:"
      echo "  Fedora: sudo dnf install ${fedora_packages[*]}"
      echo "  Arch:   sudo pacman -S --needed ${arch_packages[*]}"
      (($# == 0)) || echo "The tests also need what Debian calls: $*"
    } >&2
    return 0
  fi
  local installed missing=() package as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${build_packages[@]}" "$@" 2>/dev/null) || true
  for package in "${build_packages[@]}" "$@"; do
    [[ $'\n'$installed$'\n' == *$'\ninstalled '"$package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if [ "$(id -u)" != 0 ]; then
    as_root=(sudo)
    if ! command -v sudo >/dev/null; then
      echo "sugi: there is no sudo; as root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
  fi
  echo "sugi: installing ${missing[*]}${as_root[*]:+ (with sudo)}" >&2
  "${as_root[@]}" apt-get update -qq </dev/null >&2 || echo "sugi: trying with the old package lists" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" </dev/null >&2
}

# configure FOLDER [CMAKE-OPTION...]
# With the tests, warnings are errors from here on, also in files that scripts/compile has let pass.
configure() {
  local folder=$root/$1 generator=(-G Ninja) mark
  shift
  [ ! -e "$folder/CMakeCache.txt" ] || generator=()
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING \
    -DCMAKE_CXX_COMPILER_LAUNCHER="$root/scripts/compile" "$@" </dev/null >&2 || return
  [[ " $* " == *" -DSUGI_TESTS=ON "* ]] || return 0
  export SUGI_FORBID_WARNINGS=1
  while IFS= read -rd '' mark; do
    rm -f "$mark" "${mark%.warned}"
  done < <(find "$folder" -name '*.o.warned' -print0)
}
