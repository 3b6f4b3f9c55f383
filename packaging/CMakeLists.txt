# The installed SDK, manual pages and completion, and the Debian package. Programs, plugins and
# presets install themselves. No installed file holds the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

set_target_properties(sugi_phases PROPERTIES EXPORT_NAME phases)
install(TARGETS sugi_phases EXPORT sugi ARCHIVE DESTINATION lib)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/phases/sugi" DESTINATION include
        FILES_MATCHING PATTERN "*.h" PATTERN "*.hpp")
# Released header paths stay valid: each header that has moved leaves one that includes it.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS moved_headers.txt)
file(STRINGS moved_headers.txt moves REGEX "^sugi/")
foreach(move IN LISTS moves)
  separate_arguments(move)
  list(POP_FRONT move old new)
  file(CONFIGURE OUTPUT "forwarded/${old}" CONTENT "#pragma once\n#include <${new}>\n")
endforeach()
install(DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/forwarded/sugi" DESTINATION include)
install(EXPORT sugi NAMESPACE sugi:: FILE sugi-targets.cmake DESTINATION lib/cmake/sugi)
write_basic_package_version_file(sugi-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES sugi-config.cmake "${CMAKE_CURRENT_BINARY_DIR}/sugi-config-version.cmake"
        DESTINATION lib/cmake/sugi)
foreach(module sugi libsugi)
  configure_file(${module}.pc.in ${module}.pc @ONLY)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/${module}.pc" DESTINATION lib/pkgconfig)
endforeach()
install(DIRECTORY "${PROJECT_SOURCE_DIR}/plugins/template" "${PROJECT_SOURCE_DIR}/plugins/template-c"
        DESTINATION share/sugi PATTERN out EXCLUDE)

install(FILES sugi.1 sugid.1 DESTINATION share/man/man1)
foreach(program sugi sugid)
  install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME ${program})
endforeach()
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs/" DESTINATION share/doc/sugi)
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION share/doc/sugi RENAME copyright)

# In a folder of its own, so that it stands in for Graphviz's dot only for those who put it on PATH.
file(CREATE_LINK ../../../bin/sugi "${CMAKE_CURRENT_BINARY_DIR}/dot" SYMBOLIC)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/dot" DESTINATION lib/sugi/bin)

find_package(PkgConfig REQUIRED)
set(graphviz_libdir "${Graphviz_libgvc_LIBDIR}")
foreach(script postinst prerm)
  configure_file(debian/${script}.in ${script} @ONLY)
  list(APPEND CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_BINARY_DIR}/${script}")
endforeach()
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The sugi developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "sugi reads DOT and writes every format that Graphviz renders. Each phase of the
layout is a plugin, chained by YAML. The package holds the command, the
daemon, the library and the plugin SDK.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Without a font, Graphviz cannot measure text.
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, cmake, g++")
include(CPack)
