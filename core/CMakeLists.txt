file(GLOB sources CONFIGURE_DEPENDS method/*.c robust/*.c parallel/*.c solver/*.c)
add_library(orbitcheck_objects OBJECT ${sources})
orbitcheck_configure(orbitcheck_objects)
target_include_directories(orbitcheck_objects PRIVATE . include)
target_link_libraries(orbitcheck_objects PRIVATE PkgConfig::ORBITCHECK_FFTW)
set(objects $<TARGET_OBJECTS:orbitcheck_objects>)

# The headers alone, which is all that an outside kernel needs.
add_library(orbitcheck_plugin INTERFACE)
add_library(orbitcheck::plugin ALIAS orbitcheck_plugin)
set_target_properties(orbitcheck_plugin PROPERTIES EXPORT_NAME plugin)
target_include_directories(orbitcheck_plugin INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

# Compiles sources of fast/ for one vector level. Only these objects may use its instructions.
function(orbitcheck_add_tuned name level)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;DEFINITIONS")
  add_library(${name} OBJECT ${arg_SOURCES})
  orbitcheck_configure(${name})
  target_include_directories(${name} PRIVATE . include)
  target_compile_definitions(${name} PRIVATE OC_LEVEL=${level} OC_LEVEL_${level}
    OC_KERNEL_NAME="fast-${level}" ${arg_DEFINITIONS})
  target_compile_options(${name} PRIVATE ${flags_${level}} -ffp-contract=fast -Wno-psabi)
  # Parsing immintrin.h is a quarter of the work, so a level does it once.
  if(flags_${level} AND ORBITCHECK_PRECOMPILES)
    if(name STREQUAL "orbitcheck_${level}")
      target_precompile_headers(${name} PRIVATE <immintrin.h>)
    else()
      target_precompile_headers(${name} REUSE_FROM orbitcheck_${level})
    endif()
  endif()
  # These three double the time to build the unrolled loops, and AddressSanitizer checks each access.
  if(CMAKE_C_FLAGS MATCHES "-fsanitize=address" AND NOT ORBITCHECK_EVERY_SANITIZER_CHECK)
    target_compile_options(${name} PRIVATE -fno-sanitize=null,pointer-overflow,object-size)
  endif()
  set(objects ${objects} $<TARGET_OBJECTS:${name}> PARENT_SCOPE)
endfunction()

set(flags_avx2 -mavx2 -mfma -mtune=skylake)
set(flags_avx512 -mavx512f -mavx512dq -mavx512vl -mfma -mtune=skylake-avx512)
set(levels baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  list(APPEND levels avx2 avx512)
endif()
if(ORBITCHECK_ONLY_LEVEL STREQUAL "host")
  include(CheckCSourceRuns)
  set(needs_avx2 "has(\"avx2\")")
  set(needs_avx512 "has(\"avx512f\") && has(\"avx512dq\") && has(\"avx512vl\")")
  set(best baseline)
  foreach(level avx512 avx2)
    if(level IN_LIST levels AND best STREQUAL "baseline")
      check_c_source_runs("#define has __builtin_cpu_supports
        int main(void) { return !(${needs_${level}} && has(\"fma\")); }" ORBITCHECK_RUNS_${level})
      if(ORBITCHECK_RUNS_${level})
        set(best ${level})
      endif()
    endif()
  endforeach()
  set(levels ${best})
elseif(ORBITCHECK_ONLY_LEVEL)
  set(levels ${ORBITCHECK_ONLY_LEVEL})
endif()
set(ORBITCHECK_LEVELS ${levels} PARENT_SCOPE)

set(degrees)
foreach(degree RANGE 1 ${ORBITCHECK_MAX_DEGREE})
  list(PREPEND degrees ${degree})
endforeach()

foreach(level IN LISTS levels)
  set_property(SOURCE solver/kernel_names.c APPEND PROPERTY COMPILE_DEFINITIONS OC_HAS_${level})
  orbitcheck_add_tuned(orbitcheck_${level} ${level}
    SOURCES fast/dispatch.c fast/push.c
      fast/linear_deposit.c fast/linear_gather.c)
  # GCC then interleaves the long chains of these loops. The higher degrees lose by it.
  target_compile_options(orbitcheck_${level} PRIVATE
    "$<$<C_COMPILER_ID:GNU>:-fschedule-insns;-fsched-pressure>")
  # The slowest to compile come first, so that no core waits for them at the end.
  foreach(dimensions 3 1)
    foreach(degree IN LISTS degrees)
      orbitcheck_add_tuned(orbitcheck_${level}_${degree}_${dimensions}d ${level}
        SOURCES fast/deposit.c fast/gather.c
        DEFINITIONS OC_DEGREE=${degree} OC_DIMENSIONS=${dimensions})
    endforeach()
  endforeach()
endforeach()

add_library(orbitcheck_core STATIC ${objects})
add_library(orbitcheck::core ALIAS orbitcheck_core)
set_target_properties(orbitcheck_core PROPERTIES OUTPUT_NAME orbitcheck EXPORT_NAME core)

# The shared library is for other languages. It lies apart, so that -lorbitcheck stays the static one.
add_library(orbitcheck_shared SHARED ${objects})
set_target_properties(orbitcheck_shared PROPERTIES OUTPUT_NAME orbitcheck SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(orbitcheck_shared PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  set_property(TARGET orbitcheck_shared PROPERTY LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()

foreach(library orbitcheck_core orbitcheck_shared)
  target_link_libraries(${library} PUBLIC orbitcheck_plugin PRIVATE PkgConfig::ORBITCHECK_FFTW Threads::Threads m)
endforeach()
