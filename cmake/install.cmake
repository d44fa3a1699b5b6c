# What `cmake --install` and `cpack` put where. The components are Runtime and Development.

include(CMakePackageConfigHelpers)
set(templates ${CMAKE_CURRENT_LIST_DIR}/install)

# The program. Its manual page and schema come from the program itself, so that they cannot go stale.
set(generated ${PROJECT_BINARY_DIR}/furrow.1.gz ${PROJECT_BINARY_DIR}/furrow.schema.json)
add_custom_command(OUTPUT ${generated}
  COMMAND ${CMAKE_COMMAND} -DFURROW=$<TARGET_FILE:furrow> -DVERSION=${PROJECT_VERSION} -P ${templates}/describe.cmake
  DEPENDS furrow ${templates}/describe.cmake ${templates}/furrow.1.in
  COMMENT "Writing the manual page and the schema")
add_custom_target(furrow_manual ALL DEPENDS ${generated})

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Runtime)
set(data_dir ${CMAKE_INSTALL_DATADIR}/furrow)
install(TARGETS furrow)
install(FILES ${PROJECT_BINARY_DIR}/furrow.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/furrow.schema.json DESTINATION ${data_dir})
install(FILES ${templates}/completion.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME furrow)
install(DIRECTORY scenarios/examples DESTINATION ${data_dir} PATTERN furrow-results EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CHANGELOG.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES reports/page/notices.txt TYPE DOC)

# The libraries. Headers that headers.txt does not list are internal.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Development)
file(STRINGS ${templates}/headers.txt public_headers REGEX "^[a-z]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${templates}/headers.txt)
foreach(header IN LISTS public_headers)
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/furrow/${folder})
endforeach()

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/furrow)
install(TARGETS furrow_sim furrow_planners furrow_scenarios furrow_reports furrow_api EXPORT furrow-targets)
install(EXPORT furrow-targets NAMESPACE furrow:: DESTINATION ${config_dir})
# A project that asks for 0.1 gets any later 0.x, since each keeps the headers of those before it.
write_basic_package_version_file(furrow-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/dependencies.cmake ${templates}/furrow-config.cmake ${PROJECT_BINARY_DIR}/furrow-config-version.cmake
  DESTINATION ${config_dir})

# The Debian package. dpkg-shlibdeps finds what the program needs; the libraries' needs are only suggested.
file(READ packages.txt packages)
string(REGEX MATCH "\\[libraries\\]\n([^[#]*[^[#\n])" packages "${packages}")
string(REPLACE "\n" ", " CPACK_DEBIAN_PACKAGE_SUGGESTS "${CMAKE_MATCH_1}")
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Furrow authors")
set(CPACK_PACKAGE_DESCRIPTION "Plans field work, plays it out many times under uncertainty, and says how many
machines are needed, how likely they are to finish in time, and which
dispatch rule is best.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "openmpi-bin, bash-completion")
include(CPack)
