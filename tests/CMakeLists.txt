include(CheckCSourceRuns)
enable_language(CXX) # FastJet and SISCone, the oracles for the jets
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

set(FKSJET_REFERENCE_DIR "${PROJECT_SOURCE_DIR}/../shared" CACHE PATH
  "Reference numbers and real PDF sets; tests that need them are skipped without it")

option(FKSJET_PRECOMPILE "Parse the intrinsics once: a quicker first build, which ccache cannot store" OFF)

# `library` is one that the target links.
function(reuse_intrinsics target library)
  if(FKSJET_PRECOMPILE AND library MATCHES "^fksjet_lanes_(.*)")
    target_precompile_headers(${target} REUSE_FROM intrinsics_${CMAKE_MATCH_1})
    target_compile_options(${target} PRIVATE -fPIC) # as the header was compiled
  endif()
endfunction()

if(FKSJET_PRECOMPILE)
  file(CONFIGURE OUTPUT intrinsics.c CONTENT "")
  foreach(isa IN LISTS FKSJET_ISAS)
    add_library(intrinsics_${isa} STATIC ${CMAKE_CURRENT_BINARY_DIR}/intrinsics.c)
    target_link_libraries(intrinsics_${isa} PRIVATE fksjet_settings)
    target_compile_options(intrinsics_${isa} PRIVATE ${isa_flags_${isa}})
    target_precompile_headers(intrinsics_${isa} PRIVATE <sleef.h>)
    if(NOT CMAKE_C_COMPILER_LAUNCHER) # or else a cache has the library's objects, for the wheel
      reuse_intrinsics(fksjet_lanes_${isa} fksjet_lanes_${isa})
    endif()
  endforeach()
endif()

add_library(test_settings INTERFACE)
target_include_directories(test_settings INTERFACE .)
target_compile_definitions(test_settings INTERFACE
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" REFERENCE_DIR="${FKSJET_REFERENCE_DIR}")
target_link_libraries(test_settings INTERFACE PkgConfig::CMOCKA)

set(runnable_isas "")
foreach(isa IN LISTS FKSJET_ISAS)
  set(feature_avx512 "__builtin_cpu_supports(\"avx512dq\") && __builtin_cpu_supports(\"avx512vl\")")
  set(feature_avx2 "__builtin_cpu_supports(\"avx2\") && __builtin_cpu_supports(\"fma\")")
  set(feature_baseline 1)
  check_c_source_runs("int main(void) { return !(${feature_${isa}}); }" cpu_runs_${isa})
  if(cpu_runs_${isa})
    list(APPEND runnable_isas ${isa})
  endif()
endforeach()

function(add_cmocka_test name library)
  cmake_parse_arguments(ARG "" "" "LIBRARIES" ${ARGN})
  add_executable(test_${name} ${ARG_UNPARSED_ARGUMENTS})
  target_link_libraries(test_${name} PRIVATE test_settings ${library} ${ARG_LIBRARIES})
  reuse_intrinsics(test_${name} ${library})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

# scalar_test(NAME sources... [LIBRARIES ...])
function(scalar_test name)
  add_cmocka_test(${name} fksjet_scalar ${ARGN})
endfunction()

# The same for lane code: one test for each instruction set that this CPU has. In the name of a library,
# @isa@ stands for that set.
function(lane_test name)
  foreach(isa IN LISTS runnable_isas)
    string(REPLACE @isa@ ${isa} arguments "${ARGN}")
    add_cmocka_test(${name}_${isa} fksjet_lanes_${isa} ${arguments})
  endforeach()
endfunction()

# For the widest set alone, where another would only repeat what is checked.
function(widest_lane_test name)
  list(GET runnable_isas 0 runnable_isas)
  lane_test(${name} ${ARGN})
endfunction()

# Each test_TOPIC.py of this folder becomes the test PREFIX_TOPIC. The other arguments add to its environment.
function(python_tests prefix)
  file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
  foreach(program IN LISTS programs)
    string(REGEX REPLACE "^test_|.py$" "" topic ${program})
    add_test(NAME ${prefix}_${topic} COMMAND Python3::Interpreter -m unittest discover -v -p ${program}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_property(TEST ${prefix}_${topic} PROPERTY ENVIRONMENT FKSJET=$<TARGET_FILE:fksjet_program>
      FKSJET_BUILD_DIR=${PROJECT_BINARY_DIR} FKSJET_REFERENCE_DIR=${FKSJET_REFERENCE_DIR} ${ARGN})
  endforeach()
endfunction()

foreach(folder simd structure card beam amplitude phasespace sampler analysis fks engine events grids generate data run output merge folder
    program interface python fuzz tools)
  add_subdirectory(${folder})
endforeach()

add_subdirectory(${PROJECT_SOURCE_DIR}/bench/stages ${PROJECT_BINARY_DIR}/bench/stages)
