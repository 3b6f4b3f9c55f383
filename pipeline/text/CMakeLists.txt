add_library(sugi_text STATIC decode.cpp utf8.cpp)
target_link_libraries(sugi_text PUBLIC sugi_host_headers)
