pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
set(baseline ${PROJECT_SOURCE_DIR}/reports/baseline)
set(work ${CMAKE_CURRENT_BINARY_DIR}/work)
# Beside the program's own folder, so that the shipped data is found from here too. As a generator
# expression it gets no subfolder for each configuration.
set(built ${ORBITCHECK_ABOVE_PROGRAM}/tests)
file(MAKE_DIRECTORY ${built})

# Each test has a folder of its own and, unless it asks for more, one thread, so all can run at once.
function(orbitcheck_test name labels program)
  file(MAKE_DIRECTORY ${work}/${name})
  if(TARGET ${program})
    set(program ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:${program}>)
  endif()
  add_test(NAME ${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/replayable.sh ${program} ${ARGN}
    WORKING_DIRECTORY ${work}/${name})
  set_tests_properties(${name} PROPERTIES LABELS "${labels}" TIMEOUT 1200
    ENVIRONMENT "OMP_NUM_THREADS=1")
endfunction()

function(orbitcheck_test_program name source)
  add_executable(${name} ${source})
  target_include_directories(${name} PRIVATE . ../core)
  target_compile_definitions(${name} PRIVATE _GNU_SOURCE BASELINE="${baseline}")
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  # ci/threads builds two tests of core, and need not wait for the harness.
  if(source MATCHES "/core/test_" AND NOT name MATCHES "test_(allocation|kernel)")
    target_link_libraries(${name} PRIVATE orbitcheck::core PkgConfig::ORBITCHECK_FFTW Threads::Threads m)
  else()
    target_link_libraries(${name} PRIVATE orbitcheck_harness)
  endif()
  target_link_libraries(${name} PRIVATE PkgConfig::CMOCKA)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${built}>)
endfunction()

set(label_published physics)
set(label_ion_acoustic physics)
set(label_sensitivity regression)
file(GLOB units CONFIGURE_DEPENDS core/test_*.c verify/test_*.c)
if(CMAKE_C_FLAGS MATCHES "-fsanitize") # the sanitizers bring an allocator of their own
  list(FILTER units EXCLUDE REGEX "test_allocation")
endif()
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(FILTER units EXCLUDE REGEX "test_(allocation|platform)")
endif()
foreach(source IN LISTS units)
  string(REGEX REPLACE ".*/test_(.*)\\.c" "\\1" name ${source})
  if(NOT label_${name})
    set(label_${name} unit)
  endif()
  orbitcheck_test_program(test_${name} ${source})
  orbitcheck_test(${label_${name}}.${name} ${label_${name}} test_${name})
endforeach()
set_property(TEST physics.ion_acoustic APPEND PROPERTY LABELS slow)

# Every driver on both kernels, and its tables against the baseline. Only `fast` finds gnuplot, since
# the figures are the same for each kernel.
set(no_figures env PATH= ${CMAKE_CROSSCOMPILING_EMULATOR})
set(prefix_reference ${no_figures})
set(prefix_fast ${CMAKE_CROSSCOMPILING_EMULATOR})
set(slow chain-rule power-identity gauge-gauss step symmetry relativity)
list(TRANSFORM slow APPEND .reference)
foreach(driver IN LISTS ORBITCHECK_DRIVERS)
  foreach(kernel fast reference)
    set(run ${driver}.${kernel})
    if(run MATCHES "^(yee|faults).reference") # these check our models and the other drivers
      continue()
    endif()
    set(label identity)
    if(driver MATCHES "physics|relativity")
      set(label physics)
    endif()
    set(paper)
    if(driver IN_LIST ORBITCHECK_PAPER_DRIVERS AND kernel STREQUAL "fast")
      set(paper paper)
    endif()
    set(extra)
    if(run MATCHES "^(energy-drift|physics).reference") # a fifth of all the work
      set(extra slow slowest)
    elseif(run IN_LIST slow)
      set(extra slow)
    elseif(driver STREQUAL "faults") # only ci/test and ci/coverage run it
      set(extra faults)
    elseif(run MATCHES "^(energy-drift|physics).fast") # many steps of code that `step` covers
      set(extra long)
    endif()
    orbitcheck_test(driver.${run} "${label};${extra};${paper}" ${prefix_${kernel}}
      $<TARGET_FILE:orbitcheck>-${driver} --kernel ${kernel} --threads 1 --out ${work}/driver.${run})
    set_tests_properties(driver.${run} PROPERTIES FIXTURES_SETUP ${run})
    if(extra OR driver MATCHES "step|exact|symmetry") # long tests go first
      set_tests_properties(driver.${run} PROPERTIES COST 100)
    endif()
    orbitcheck_test(regression.${run} "regression;${extra};${paper}"
      bash ${CMAKE_CURRENT_SOURCE_DIR}/compare_baseline.sh $<TARGET_FILE:orbitcheck>
      ${baseline}/drivers/${driver} ${work}/driver.${run}/${driver})
    set_tests_properties(regression.${run} PROPERTIES FIXTURES_REQUIRED ${run})
  endforeach()
endforeach()

list(TRANSFORM ORBITCHECK_LEVELS PREPEND fast- OUTPUT_VARIABLE fast_kernels)
foreach(kernel reference ${fast_kernels})
  orbitcheck_test(regression.runs.${kernel} regression
    bash ${CMAKE_CURRENT_SOURCE_DIR}/compare_runs.sh $<TARGET_FILE:orbitcheck> ${kernel})
  set(level_tests regression.runs.${kernel})
  if(NOT kernel STREQUAL "reference")
    # The sanitizers see each level in the runs above, and in unit.kernel.
    orbitcheck_test(driver.quick.${kernel} "identity;long" ${no_figures} $<TARGET_FILE:orbitcheck>
      verify chain-rule partition-of-unity power-identity exact --kernel ${kernel} --quiet
      --out ${work}/driver.quick.${kernel})
    list(APPEND level_tests driver.quick.${kernel})
  endif()
  set_tests_properties(${level_tests} PROPERTIES SKIP_REGULAR_EXPRESSION "this processor cannot run")
endforeach()

add_library(my_kernel MODULE ../docs/examples/my_kernel.c)
add_library(misbehaving MODULE kernels/misbehaving.c)
add_library(incomplete MODULE kernels/misbehaving.c)
target_compile_definitions(incomplete PRIVATE WITHOUT_DEPOSIT)
add_library(misbehaving_yee MODULE kernels/misbehaving_yee.c)
find_package(OpenMP COMPONENTS C) # an outside kernel may have threads of its own
target_link_libraries(misbehaving_yee PRIVATE $<$<BOOL:${OpenMP_C_FOUND}>:OpenMP::OpenMP_C>)
add_library(gathering_yee MODULE kernels/misbehaving_yee.c)
target_compile_definitions(misbehaving_yee PRIVATE WITHOUT_GATHER)
add_library(schemes_double MODULE kernels/schemes_yee.c)
add_library(schemes_single MODULE kernels/schemes_yee.c)
target_compile_definitions(schemes_single PRIVATE REAL=float)
add_library(stand_ins MODULE kernels/stand_ins.c)
target_compile_definitions(stand_ins PRIVATE _GNU_SOURCE)
target_include_directories(stand_ins PRIVATE ${ORBITCHECK_FFTW_INCLUDE_DIRS})
target_link_libraries(stand_ins PRIVATE ${CMAKE_DL_LIBS})
# One kernel has helpers named as functions of the C library, and one takes them from a library.
add_library(common_names SHARED kernels/common_names.c)
add_library(names_inside MODULE ../docs/examples/my_kernel.c kernels/common_names_caller.c kernels/common_names.c)
add_library(names_beside MODULE kernels/schemes_yee.c kernels/common_names_caller.c)
target_link_libraries(names_beside PRIVATE common_names)
set_target_properties(names_inside names_beside PROPERTIES COMPILE_DEFINITIONS orbitcheck_supports_degree=renamed_supports_degree)
set_source_files_properties(kernels/common_names.c kernels/common_names_caller.c PROPERTIES COMPILE_OPTIONS -fno-builtin)
foreach(library stand_ins my_kernel misbehaving incomplete misbehaving_yee gathering_yee schemes_double schemes_single
    common_names names_inside names_beside)
  target_link_libraries(${library} PRIVATE orbitcheck::plugin m)
  set_target_properties(${library} PROPERTIES LIBRARY_OUTPUT_DIRECTORY $<1:${built}>)
  # They stand for other people's libraries, which no preset of ours slows down.
  target_compile_options(${library} PRIVATE -O2 -fno-sanitize=all)
endforeach()
set_target_properties(my_kernel misbehaving_yee PROPERTIES C_VISIBILITY_PRESET hidden)

# The examples in other languages, where there is a compiler for them.
function(orbitcheck_test_example library compiler file)
  find_program(ORBITCHECK_${compiler} ${compiler})
  if(ORBITCHECK_${compiler})
    set(source ${PROJECT_SOURCE_DIR}/docs/examples/${file})
    add_custom_command(OUTPUT ${built}/lib${library}.so DEPENDS ${source} COMMAND ${ORBITCHECK_${compiler}} ${ARGN}
      -O2 -shared -fPIC -I ${PROJECT_SOURCE_DIR}/core/include ${source} -o ${built}/lib${library}.so)
    add_custom_target(${library} ALL DEPENDS ${built}/lib${library}.so)
  endif()
endfunction()
orbitcheck_test_example(my_deposit gfortran my_deposit.f90)
orbitcheck_test_example(my_yee gfortran my_yee.f90)
orbitcheck_test_example(my_yee_cpp g++ my_yee.cpp -std=c++17 -fvisibility=hidden)

# The program as another system would have it: this object takes the place of the library's.
orbitcheck_test_program(orbitcheck_posix ../verify/app/commands/main.c)
target_sources(orbitcheck_posix PRIVATE ../verify/io/platform.c)
target_compile_definitions(orbitcheck_posix PRIVATE ORBITCHECK_POSIX_ONLY)

# The program with the manual's example for its only driver: this registry takes the place of the
# library's.
orbitcheck_test_program(orbitcheck_example ../verify/app/commands/main.c)
target_sources(orbitcheck_example PRIVATE ../verify/app/commands/registry.c ../docs/examples/reversal.c)
target_include_directories(orbitcheck_example BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/example)
foreach(order drivers listed)
  file(CONFIGURE OUTPUT example/${order}.inc CONTENT "DRIVER(reversal_driver)\n")
endforeach()

foreach(name usage run check states restart kernels_agree audit failures compare report outside_kernels outside_runs machines files
    inputs relativistic yee yee_schemes watchdog expected python baselines new_driver)
  orbitcheck_test(cli.${name} cli bash ${CMAKE_CURRENT_SOURCE_DIR}/cli/${name}.sh
    $<TARGET_FILE:orbitcheck> ${PROJECT_SOURCE_DIR} ${work}/cli.${name}/files)
  set_tests_properties(cli.${name} PROPERTIES COST 50)
endforeach()

set_tests_properties(cli.outside_runs cli.python PROPERTIES LABELS "cli;slow")
set_tests_properties(cli.kernels_agree PROPERTIES LABELS "cli;long")
set_property(TEST cli.python APPEND PROPERTY ENVIRONMENT LIBRARY=$<TARGET_FILE:orbitcheck_shared>)
set_tests_properties(cli.python PROPERTIES SKIP_REGULAR_EXPRESSION SKIPPED)
if(CMAKE_C_FLAGS MATCHES "-fsanitize=[a-z,]*(address|thread)")
  set_property(TEST cli.outside_kernels APPEND PROPERTY ENVIRONMENT SANITIZED=1)
endif()
if(CMAKE_C_FLAGS MATCHES "-fsanitize") # Python cannot load a library that needs the sanitizers' runtime
  set_tests_properties(cli.python PROPERTIES DISABLED TRUE)
endif()

# What ci/check runs: the tests that catch the most slips in the solver for their time. `exact` holds
# `fast` to exact arithmetic and `reference` to `fast`, so one run of it covers both.
get_directory_property(tests TESTS)
list(JOIN ORBITCHECK_PAPER_DRIVERS "|" five)
set(in_check
  "unit\\..*"
  "(driver|regression)\\.(${five}|exact|step|symmetry|relativity)\\.fast"
  "(driver|regression)\\.(partition-of-unity|convergence|guards)\\.(fast|reference)"
  "regression\\.runs\\..*"
  "cli\\.(states|inputs|relativistic)")
list(JOIN in_check "|" in_check)
list(FILTER tests INCLUDE REGEX "^(${in_check})$")
list(REMOVE_ITEM tests unit.guest) # it is about the program around the library
set_property(TEST ${tests} APPEND PROPERTY LABELS check)
if(CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT CMAKE_CROSSCOMPILING)
  # Each takes seconds, and a slip may hang it. A driver names a hang itself after 90 s.
  set_tests_properties(${tests} PROPERTIES TIMEOUT 150)
endif()

if(ORBITCHECK_FUZZ)
  foreach(name deck table_reader)
    orbitcheck_test_program(fuzz_${name} fuzz/fuzz_${name}.c)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()
