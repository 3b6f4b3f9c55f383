# The SDK. Its include path holds nothing else of the project, so a plugin can reach nothing else.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS sugi/*.cpp)
add_library(sugi_phases STATIC ${sources})
add_library(sugi::phases ALIAS sugi_phases)
target_include_directories(sugi_phases PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>"
                                              "$<INSTALL_INTERFACE:include>")
target_compile_features(sugi_phases PUBLIC cxx_std_20)
