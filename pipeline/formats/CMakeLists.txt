find_package(nlohmann_json REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(sugi_formats STATIC ${sources})
target_link_libraries(sugi_formats PUBLIC sugi_host_headers
                      PRIVATE sugi_engine sugi_text nlohmann_json::nlohmann_json)
