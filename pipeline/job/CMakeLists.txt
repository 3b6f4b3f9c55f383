file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sugi_job STATIC ${sources})
target_link_libraries(sugi_job PUBLIC sugi_engine sugi_formats sugi_graphviz sugi_nested)
