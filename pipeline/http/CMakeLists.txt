find_package(Boost 1.74 REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sugi_http STATIC ${sources})
target_link_libraries(sugi_http PUBLIC sugi_engine PRIVATE Boost::headers)
target_compile_definitions(sugi_http PRIVATE BOOST_BEAST_USE_STD_STRING_VIEW)
# This only moves bytes, and Beast's templates take long to optimise.
set_source_files_properties(client.cpp PROPERTIES COMPILE_OPTIONS -O1)
