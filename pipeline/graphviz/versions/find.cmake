# Finds Graphviz as the target PkgConfig::Graphviz, and refuses a version that was not tried.
option(SUGI_UNTRIED_GRAPHVIZ "Build against a version of Graphviz that sugi was not tried with" OFF)

find_package(PkgConfig REQUIRED)
pkg_check_modules(Graphviz REQUIRED IMPORTED_TARGET GLOBAL libgvc libcgraph libcdt libxdot)
set(graphviz_version "${Graphviz_libgvc_VERSION}")

# Debian's 2.42.2 calls itself 2.43.0.
if(NOT graphviz_version MATCHES "^(2\\.42\\.[24]$|2\\.43\\.0$|12\\.2\\.|14\\.1\\.)" AND NOT SUGI_UNTRIED_GRAPHVIZ)
  message(FATAL_ERROR
    "Graphviz ${graphviz_version} was found, and sugi was tried only with 2.42.2, 2.42.4, 12.2 and 14.1. "
    "sugi calls functions that Graphviz exports without a header, so with another version it may compile "
    "and then crash or draw wrongly. To try it anyway, configure with -DSUGI_UNTRIED_GRAPHVIZ=ON and run "
    "the tests. To use another installation, set PKG_CONFIG_PATH and configure a new build folder.")
endif()

string(REGEX MATCH "^[0-9]+" graphviz_major "${graphviz_version}")
set_property(TARGET PkgConfig::Graphviz APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS
             SUGI_GRAPHVIZ_MAJOR=${graphviz_major} "SUGI_GRAPHVIZ_VERSION=\"${graphviz_version}\"")

# An installed sugi must find a Graphviz in a folder of its own too, and not the system's.
if(NOT Graphviz_libgvc_LIBDIR IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
  set_property(TARGET PkgConfig::Graphviz APPEND PROPERTY INTERFACE_LINK_OPTIONS "LINKER:-rpath,${Graphviz_libgvc_LIBDIR}")
endif()

# Graphviz loads only plugins whose names end in this number.
if(graphviz_major LESS 13)
  set(SUGI_GRAPHVIZ_PLUGIN_SUFFIX .so.6 CACHE INTERNAL "")
else()
  set(SUGI_GRAPHVIZ_PLUGIN_SUFFIX .so.8 CACHE INTERNAL "")
endif()

# Our writers of -Tdot, -Tcanon and -Txdot give the bytes of 2.42 only; see `has_own_dot_painters`.
if(graphviz_major LESS 3)
  set(graphviz_version_sources painting/dot/*.cpp)
endif()
