find_package(Boost 1.74 REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sugi_engine STATIC ${sources})
target_link_libraries(sugi_engine PUBLIC sugi_host_headers sugi_text Threads::Threads
                                  PRIVATE Boost::headers spdlog::spdlog yaml-cpp ${CMAKE_DL_LIBS})
# Each shared library costs every run its loading, so spdlog and its fmt are compiled in.
set_source_files_properties(log.cpp PROPERTIES COMPILE_OPTIONS "-USPDLOG_COMPILED_LIB;-DFMT_HEADER_ONLY")
set_source_files_properties(library.cpp PROPERTIES COMPILE_DEFINITIONS BOOST_DLL_USE_STD_FS)
set_source_files_properties(locations.cpp PROPERTIES COMPILE_DEFINITIONS
  "SUGI_PLUGIN_DIR=\"${SUGI_PLUGIN_DIR}\";SUGI_PRESET_DIR=\"${SUGI_PRESET_DIR}\"")
