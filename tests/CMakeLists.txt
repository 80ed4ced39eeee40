include(CheckCSourceRuns)
enable_language(CXX) # FastJet and SISCone, the oracles for the jets
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

set(FKSJET_REFERENCE_DIR "${PROJECT_SOURCE_DIR}/../shared" CACHE PATH
  "Reference numbers and real PDF sets; tests that need them are skipped without it")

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
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

# scalar_test(NAME sources... [LIBRARIES ...])
function(scalar_test name)
  add_cmocka_test(${name} fksjet_scalar ${ARGN})
endfunction()

# The same for lane code: one test for each instruction set that this CPU has.
function(lane_test name)
  foreach(isa IN LISTS runnable_isas)
    add_cmocka_test(${name}_${isa} fksjet_lanes_${isa} ${ARGN})
  endforeach()
endfunction()

foreach(folder simd card beam amplitude phasespace sampler analysis fks engine events grids data run output merge program
    python fuzz)
  add_subdirectory(${folder})
endforeach()

add_subdirectory(${PROJECT_SOURCE_DIR}/bench/stages ${PROJECT_BINARY_DIR}/bench/stages)
