# A project of someone else's, for ci/package. With GIT_URL it fetches orbitcheck; else it finds it.
cmake_minimum_required(VERSION 3.21)
project(consumer C)
enable_testing()

if(GIT_URL)
  include(FetchContent)
  FetchContent_Declare(orbitcheck GIT_REPOSITORY ${GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(orbitcheck)
else()
  find_package(orbitcheck 1.0 REQUIRED)
endif()

add_executable(two_charges two_charges.c)
target_link_libraries(two_charges PRIVATE orbitcheck::core)
add_test(NAME two_charges COMMAND two_charges)
add_test(NAME own_program COMMAND orbitcheck::orbitcheck-guards --out guards)

add_library(mine MODULE my_kernel.c)
target_link_libraries(mine PRIVATE orbitcheck::plugin m)
orbitcheck_add_kernel_tests(mine)

add_library(flawed MODULE misbehaving_yee.c)
target_compile_definitions(flawed PRIVATE WITHOUT_GATHER)
target_link_libraries(flawed PRIVATE orbitcheck::plugin m)
orbitcheck_add_kernel_tests(flawed EXPECT_FAIL "adds to the array [eps]" OPTIONS --trials 24)
set_tests_properties(orbitcheck.flawed.yee PROPERTIES ENVIRONMENT "FAULT=overwrite;DIMENSIONS=2")
