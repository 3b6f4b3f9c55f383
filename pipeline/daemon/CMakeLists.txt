find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

file(READ page.html SUGI_PAGE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page.html)
file(CONFIGURE OUTPUT page.inc CONTENT "R\"page(@SUGI_PAGE@)page\"\n" @ONLY)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(sugid ${sources})
target_include_directories(sugid PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_definitions(sugid PRIVATE "SUGI_VERSION=\"${PROJECT_VERSION}\"" BOOST_BEAST_USE_STD_STRING_VIEW)
target_link_libraries(sugid PRIVATE sugi_job sugi_http sugi_text Boost::headers nlohmann_json::nlohmann_json ZLIB::ZLIB)
# Symbols are bound once, not again in every worker.
target_link_options(sugid PRIVATE LINKER:-z,now)
# These only move bytes, and their templates take long to optimise.
set_source_files_properties(connection.cpp envelope.cpp PROPERTIES COMPILE_OPTIONS -O1)
add_dependencies(sugid plugins)
install(TARGETS sugid RUNTIME DESTINATION bin)
install(DIRECTORY examples DESTINATION share/sugi)
