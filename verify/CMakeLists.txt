# The five drivers of the paper, which are listed and run first.
set(ORBITCHECK_PAPER_DRIVERS chain-rule partition-of-unity power-identity gauge-gauss energy-drift
  CACHE INTERNAL "")

# One line a driver, in the order of the columns of faults.csv. chain-rule is chain_rule_driver.
set(drivers
  chain-rule
  partition-of-unity
  power-identity
  gauge-gauss
  exact
  yee
  step
  convergence
  guards
  symmetry
  energy-drift
  physics
  relativity
  faults
)
set(ORBITCHECK_DRIVERS ${drivers} CACHE INTERNAL "")

pkg_check_modules(ORBITCHECK_HARNESS REQUIRED IMPORTED_TARGET gsl gmp libcerf)
find_path(ORBITCHECK_CSV_INCLUDE csv.h REQUIRED)
find_library(ORBITCHECK_CSV csv REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
set(listed ${ORBITCHECK_PAPER_DRIVERS} ${drivers})
list(REMOVE_DUPLICATES listed)
foreach(order drivers listed)
  list(TRANSFORM ${order} REPLACE ".+" "DRIVER(\\0_driver) " OUTPUT_VARIABLE symbols)
  string(REPLACE "-" "_" symbols ${symbols})
  file(CONFIGURE OUTPUT ${order}.inc CONTENT "${symbols}\n")
endforeach()

# The oracles may include nothing of core, so they get the highest degree from a header of its own.
file(CONFIGURE OUTPUT max_degree.h @ONLY CONTENT [[
/* CMake copies this from OC_MAX_DEGREE in <orbitcheck/solver.h>. */
#define MAX_DEGREE @ORBITCHECK_MAX_DEGREE@
#define MAX_DEGREE_TEXT "@ORBITCHECK_MAX_DEGREE@"
]])

# The program finds its data from where it lies: in ../share/orbitcheck, which the build tree always
# has, or else where this layout installs it.
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/orbitcheck)
set(data_folder ${ORBITCHECK_ABOVE_PROGRAM}/share/orbitcheck)
file(MAKE_DIRECTORY ${data_folder})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/cases ${data_folder}/cases SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/reports/plots ${data_folder}/plots SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/reports/page.html ${data_folder}/page.html SYMBOLIC)
file(GLOB cases RELATIVE ${PROJECT_SOURCE_DIR}/cases CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cases/*.deck)
list(TRANSFORM cases REPLACE "\\.deck$" "")
list(JOIN cases "\\n  " cases)

add_library(orbitcheck_harness STATIC ${sources})
orbitcheck_configure(orbitcheck_harness)
# These folders spend their time in the solver and the oracles, so they are optimised only lightly.
file(GLOB_RECURSE cold CONFIGURE_DEPENDS app/*.c decks/*.c drivers/*.c paper/*.c)
set_source_files_properties(${cold} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Og>)
if(ORBITCHECK_PRECOMPILES)
  target_precompile_headers(orbitcheck_harness PRIVATE <math.h> <stdio.h> <stdlib.h> <string.h>)
endif()
target_include_directories(orbitcheck_harness PUBLIC . ../core ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(orbitcheck_harness SYSTEM PUBLIC ${ORBITCHECK_CSV_INCLUDE})
target_compile_definitions(orbitcheck_harness PRIVATE
  ORBITCHECK_VERSION="${PROJECT_VERSION}"
  ORBITCHECK_COMPILER="${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}"
  ORBITCHECK_DATA_FROM_BIN="${data_from_bin}"
  ORBITCHECK_CASES="${cases}")
target_link_libraries(orbitcheck_harness PUBLIC orbitcheck::core PkgConfig::ORBITCHECK_FFTW
  PkgConfig::ORBITCHECK_HARNESS ${ORBITCHECK_CSV} ${CMAKE_DL_LIBS} Threads::Threads m)

add_executable(orbitcheck app/commands/main.c)
add_executable(orbitcheck::orbitcheck ALIAS orbitcheck)
orbitcheck_configure(orbitcheck)
target_link_libraries(orbitcheck PRIVATE orbitcheck_harness)
# Whoever builds the program gets the shared library too, for Python. That costs only a link.
add_dependencies(orbitcheck orbitcheck_shared)

# A driver's own program is a link to that one, which goes by the name that it is called with.
foreach(driver IN LISTS drivers)
  set(link ${PROJECT_BINARY_DIR}/bin/orbitcheck-${driver})
  list(APPEND make_links COMMAND ${CMAKE_COMMAND} -E create_symlink orbitcheck
    $<TARGET_FILE_DIR:orbitcheck>/orbitcheck-${driver})
  add_custom_target(orbitcheck-${driver})
  add_dependencies(orbitcheck-${driver} orbitcheck)
  add_executable(orbitcheck::orbitcheck-${driver} IMPORTED GLOBAL)
  set_target_properties(orbitcheck::orbitcheck-${driver} PROPERTIES IMPORTED_LOCATION ${link})
  if(has_configurations)
    foreach(configuration IN LISTS CMAKE_CONFIGURATION_TYPES)
      string(TOUPPER ${configuration} upper)
      set_property(TARGET orbitcheck::orbitcheck-${driver} PROPERTY IMPORTED_LOCATION_${upper}
        ${PROJECT_BINARY_DIR}/bin/${configuration}/orbitcheck-${driver})
    endforeach()
  endif()
  add_dependencies(orbitcheck::orbitcheck-${driver} orbitcheck)
endforeach()
add_custom_command(TARGET orbitcheck POST_BUILD ${make_links})
