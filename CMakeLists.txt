cmake_minimum_required(VERSION 3.21)
project(orbitcheck VERSION 1.1.0 LANGUAGES C
  DESCRIPTION "Verification harness for an energy-conserving particle-in-cell method")

option(ORBITCHECK_TESTS "Build orbitcheck's own tests, which need CMocka" ${PROJECT_IS_TOP_LEVEL})
option(ORBITCHECK_FUZZ "Build the libFuzzer targets (Clang)" OFF)
option(ORBITCHECK_WERROR "Treat warnings in the source as errors" OFF)
set(ORBITCHECK_ONLY_LEVEL "" CACHE STRING
  "Build the fast kernel for one vector level only: host, avx512, avx2 or baseline")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

find_program(ORBITCHECK_CCACHE ccache)
if(PROJECT_IS_TOP_LEVEL AND ORBITCHECK_CCACHE AND NOT DEFINED CMAKE_C_COMPILER_LAUNCHER)
  set(CMAKE_C_COMPILER_LAUNCHER ${ORBITCHECK_CCACHE})
endif()

# ccache cannot keep what uses a precompiled header.
set(ORBITCHECK_PRECOMPILES OFF)
if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_C_COMPILER_LAUNCHER)
  set(ORBITCHECK_PRECOMPILES ON)
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
pkg_check_modules(ORBITCHECK_FFTW REQUIRED IMPORTED_TARGET GLOBAL fftw3)
set(THREADS_PREFER_PTHREAD_FLAG ON)
find_package(Threads REQUIRED)

# The program is built in bin/, or in bin/<configuration>/ if the generator has several.
get_property(has_configurations GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
set(ORBITCHECK_ABOVE_PROGRAM ${PROJECT_BINARY_DIR})
if(has_configurations)
  string(APPEND ORBITCHECK_ABOVE_PROGRAM /bin)
endif()

# OC_MAX_DEGREE in solver.h is the one place that sets the highest degree of the spline.
set(solver_header ${PROJECT_SOURCE_DIR}/core/include/orbitcheck/solver.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${solver_header})
file(STRINGS ${solver_header} degree_line REGEX "OC_MAX_DEGREE = ")
string(REGEX MATCH "[0-9]+" ORBITCHECK_MAX_DEGREE "${degree_line}")

function(orbitcheck_configure target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF
    POSITION_INDEPENDENT_CODE ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE)
  # A parent project may name no build type, and the drivers are too slow unoptimised.
  # It may also have -ffast-math, under which a NaN passes every check. These flags come after its own.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2>
    -fno-fast-math -fno-math-errno -ffp-contract=off
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow $<$<BOOL:${ORBITCHECK_WERROR}>:-Werror>)
endfunction()

add_subdirectory(core)
add_subdirectory(verify)
include(verify/app/package/kernel_tests.cmake)

if(PROJECT_IS_TOP_LEVEL)
  include(verify/app/package/install.cmake)
endif()
if(ORBITCHECK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
