# The SDK. Its include path holds nothing else of the project, so a plugin can reach nothing else.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS sugi/*.cpp)
add_library(sugi_phases STATIC ${sources})
add_library(sugi::phases ALIAS sugi_phases)
target_include_directories(sugi_phases PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>"
                                              "$<INSTALL_INTERFACE:include>")
target_compile_features(sugi_phases PUBLIC cxx_std_20)

# Binding the shared C++ library is a large part of the time of a small graph, so the command and the
# built-in plugins carry the little of it that they use. Only C crosses between them.
execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=libstdc++.a
                OUTPUT_VARIABLE archive OUTPUT_STRIP_TRAILING_WHITESPACE)
include(CMakeDependentOption)
cmake_dependent_option(SUGI_OWN_RUNTIME "Link the C++ library and yaml-cpp statically, to start faster" ON
                       "IS_ABSOLUTE ${archive};NOT SUGI_SANITIZE" OFF)
add_library(sugi_own_runtime INTERFACE)
if(SUGI_OWN_RUNTIME)
  target_link_options(sugi_own_runtime INTERFACE -static-libstdc++)
endif()
