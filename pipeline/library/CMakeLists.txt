file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sugi_library SHARED ${sources})
add_library(sugi::library ALIAS sugi_library)
target_include_directories(sugi_library PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                                               "$<INSTALL_INTERFACE:include>")
target_link_libraries(sugi_library PRIVATE sugi_arguments sugi_job ${CMAKE_DL_LIBS})
target_compile_definitions(sugi_library PRIVATE "SUGI_VERSION=\"${PROJECT_VERSION}\"")
# It is never unloaded, because Graphviz and the plugins refer to it.
target_link_options(sugi_library PRIVATE LINKER:-z,nodelete
                    "LINKER:--version-script,${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
set_target_properties(sugi_library PROPERTIES OUTPUT_NAME sugi EXPORT_NAME library SOVERSION 1
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
add_dependencies(sugi_library plugins)
install(TARGETS sugi_library EXPORT sugi LIBRARY DESTINATION lib)
install(DIRECTORY include/sugi DESTINATION include)
