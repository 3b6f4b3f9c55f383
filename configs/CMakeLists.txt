# A link rather than a copy, so that an edit to a preset takes effect without a build.
cmake_path(GET SUGI_PRESET_DIR PARENT_PATH parent)
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/${parent}")
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}/${SUGI_PRESET_DIR}" SYMBOLIC)
install(DIRECTORY ./ DESTINATION ${SUGI_PRESET_DIR} FILES_MATCHING PATTERN "*.yaml")
