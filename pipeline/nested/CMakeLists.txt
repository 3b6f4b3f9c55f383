file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sugi_nested STATIC ${sources})
target_link_libraries(sugi_nested PUBLIC sugi_host_headers PRIVATE sugi_engine)
