file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sugi_http STATIC ${sources})
target_link_libraries(sugi_http PUBLIC sugi_engine)
