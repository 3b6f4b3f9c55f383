# find_package(sugi) gives:
#   sugi::library                     libsugi with sugi/sugi.h, to draw graphs from a program
#   sugi::phases                      the SDK, a static library with its headers
#   sugi::sugi                        the command, for tests
#   sugi_add_plugin(NAME SOURCE...)   builds NAME.so, whose entries are called NAME/ENTRY

# The real path, because /lib may be a link to /usr/lib.
get_filename_component(sugi_PREFIX "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(sugi_PREFIX "${sugi_PREFIX}/../../.." ABSOLUTE)
include("${sugi_PREFIX}/lib/cmake/sugi/sugi-targets.cmake")

if(NOT TARGET sugi::sugi)
  add_executable(sugi::sugi IMPORTED)
  set_target_properties(sugi::sugi PROPERTIES IMPORTED_LOCATION "${sugi_PREFIX}/bin/sugi")
endif()

function(sugi_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  if(CXX IN_LIST languages)
    target_link_libraries(${name} PRIVATE sugi::phases)
  else()
    target_include_directories(${name} PRIVATE
                               "$<TARGET_PROPERTY:sugi::phases,INTERFACE_INCLUDE_DIRECTORIES>")
  endif()
  # Only sugi_plugin is exported, and a missing symbol fails the build instead of the load.
  set_target_properties(${name} PROPERTIES PREFIX "" C_VISIBILITY_PRESET hidden
                        CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_link_options(${name} PRIVATE LINKER:--no-undefined LINKER:--exclude-libs,ALL)
  install(TARGETS ${name} LIBRARY DESTINATION lib/sugi/plugins)
endfunction()
