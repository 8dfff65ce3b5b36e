# What `cmake --install` and CPack lay out. Every path is relative, so the tree can be moved.
include(CMakePackageConfigHelpers)
set(here ${CMAKE_CURRENT_LIST_DIR})
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/orbitcheck)

install(TARGETS orbitcheck_core orbitcheck_plugin orbitcheck EXPORT orbitcheck)
# With no liborbitcheck.so, which a linker would take in place of the static library.
install(TARGETS orbitcheck_shared LIBRARY NAMELINK_SKIP)
set(links ${ORBITCHECK_DRIVERS})
list(TRANSFORM links PREPEND $<TARGET_FILE_DIR:orbitcheck>/orbitcheck-)
install(PROGRAMS ${links} TYPE BIN)
install(DIRECTORY core/include/orbitcheck TYPE INCLUDE)
install(DIRECTORY cases reports/plots DESTINATION ${CMAKE_INSTALL_DATADIR}/orbitcheck)
install(FILES reports/page.html DESTINATION ${CMAKE_INSTALL_DATADIR}/orbitcheck)
install(FILES docs/orbitcheck.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN orbitcheck.1 EXCLUDE)
install(DIRECTORY reports/pictures DESTINATION ${CMAKE_INSTALL_DOCDIR}/reports)

install(EXPORT orbitcheck NAMESPACE orbitcheck:: FILE orbitcheckTargets.cmake DESTINATION ${package_folder})
configure_file(${here}/orbitcheckConfig.cmake.in orbitcheckConfig.cmake @ONLY)
write_basic_package_version_file(orbitcheckConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${here}/kernel_tests.cmake ${PROJECT_BINARY_DIR}/orbitcheckConfig.cmake
  ${PROJECT_BINARY_DIR}/orbitcheckConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${here}/orbitcheck.pc.in orbitcheck.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/orbitcheck.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The orbitcheck maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Checks the discrete identities behind energy conservation, for\nthe built-in kernels or your own, and regenerates the method's paper.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfftw3-dev, pkg-config")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot")
include(CPack)
