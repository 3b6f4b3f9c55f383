# The host, a folder per job. Its files include each other as "engine/chain.hpp".
add_library(sugi_host_headers INTERFACE)
target_include_directories(sugi_host_headers INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(sugi_host_headers INTERFACE sugi::phases)
sugi_add_subfolders()
