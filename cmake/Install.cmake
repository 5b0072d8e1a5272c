# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/dualmap")
install(TARGETS dualmap EXPORT dualmap INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/dualmap TYPE INCLUDE)
install(EXPORT dualmap NAMESPACE dualmap:: FILE dualmapTargets.cmake
  DESTINATION "${package_folder}")
configure_file(cmake/dualmapConfig.cmake.in dualmapConfig.cmake @ONLY)
write_basic_package_version_file(dualmapConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/FindCaDiCaL.cmake "${PROJECT_BINARY_DIR}/dualmapConfig.cmake"
  "${PROJECT_BINARY_DIR}/dualmapConfigVersion.cmake" DESTINATION "${package_folder}")

install(TARGETS dualmap_cli dualmap_abc9)
install(PROGRAMS "${PROJECT_BINARY_DIR}/bin/dualmap-yosys" TYPE BIN)
install(DIRECTORY arch DESTINATION "${CMAKE_INSTALL_DATADIR}/dualmap")
install(DIRECTORY docs/ TYPE DOC)
# The program embeds libraries whose notices must go with it.
file(READ LICENSE own_license)
file(READ cmake/embedded-notices.txt embedded_notices)
file(WRITE "${PROJECT_BINARY_DIR}/copyright" "${own_license}\n${embedded_notices}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS LICENSE cmake/embedded-notices.txt)
install(FILES "${PROJECT_BINARY_DIR}/copyright" TYPE DOC)
install(FILES apps/completion.bash RENAME dualmap
  DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

# The man page needs a program that runs here.
if(NOT CMAKE_CROSSCOMPILING)
  set(man_page "${PROJECT_BINARY_DIR}/dualmap.1")
  add_custom_command(OUTPUT "${man_page}"
    COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=$<TARGET_FILE:dualmap_cli>" -DVERSION=${PROJECT_VERSION}
      "-DOUTPUT=${man_page}" -P "${CMAKE_CURRENT_LIST_DIR}/ManPage.cmake"
    DEPENDS dualmap_cli "${CMAKE_CURRENT_LIST_DIR}/ManPage.cmake" VERBATIM)
  add_custom_target(man_page ALL DEPENDS "${man_page}")
  install(FILES "${man_page}" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" OPTIONAL)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "dualmap maintainers <maintainers@users.noreply.dualmap.example>")
set(CPACK_PACKAGE_DESCRIPTION "Maps AIGER or BLIF logic to LUTs, two to a site where the FPGA allows it.
Holds the programs, and the C++ library with its CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "yosys, python3, bash-completion")  # The first two for dualmap-yosys.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libcadical-dev, libpugixml-dev")  # To link the library.
if("fmt" IN_LIST package_dependencies)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libfmt-dev, libtomlplusplus-dev")
endif()
include(CPack)
