# orbitcheck_add_kernel_tests(TARGET [DRIVERS name...] [OPTIONS argument...])
#
# Registers one test a driver, named orbitcheck.TARGET.DRIVER, on the shared library TARGET. Without
# DRIVERS these are all that examine a kernel. One that can check nothing of it shows as skipped.
function(orbitcheck_add_kernel_tests target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "DRIVERS;OPTIONS")
  if(NOT arg_DRIVERS)
    set(arg_DRIVERS chain-rule partition-of-unity power-identity gauge-gauss exact yee convergence guards
      step symmetry energy-drift physics relativity)
  endif()
  foreach(driver IN LISTS arg_DRIVERS)
    set(name orbitcheck.${target}.${driver})
    add_test(NAME ${name} COMMAND $<TARGET_FILE:orbitcheck::orbitcheck> verify ${driver}
      --kernel $<TARGET_FILE:${target}> --out ${CMAKE_CURRENT_BINARY_DIR}/${name} ${arg_OPTIONS})
    set_tests_properties(${name} PROPERTIES LABELS orbitcheck TIMEOUT 1800
      SKIP_REGULAR_EXPRESSION "NOTHING CHECKED")
  endforeach()
endfunction()
