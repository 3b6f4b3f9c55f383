file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sugi_trial STATIC ${sources})
target_link_libraries(sugi_trial PUBLIC sugi_engine sugi_graphviz)
