# Sources are of two kinds. Scalar ones are compiled once. Lane sources include simd/simd.h and
# are compiled once for each instruction set, into the archive fksjet_lanes_<isa>.

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(all_isas avx512 avx2 baseline)
else()
  set(all_isas baseline)
endif()
set(FKSJET_ISAS "${all_isas}" CACHE STRING "Instruction sets to build; one makes a quick development build")

set(isa_flags_avx512 -mavx512f -mavx512dq -mavx512vl -mavx2 -mfma -ffp-contract=fast)
set(isa_flags_avx2 -mavx2 -mfma -ffp-contract=fast)
set(isa_flags_baseline "")

add_library(fksjet_scalar STATIC)
target_link_libraries(fksjet_scalar PUBLIC fksjet_settings)

foreach(isa IN LISTS FKSJET_ISAS)
  add_library(fksjet_lanes_${isa} STATIC)
  target_compile_options(fksjet_lanes_${isa} PUBLIC $<$<COMPILE_LANGUAGE:C>:${isa_flags_${isa}}>)
  target_link_libraries(fksjet_lanes_${isa} PUBLIC fksjet_scalar)
endforeach()

function(scalar_sources)
  target_sources(fksjet_scalar PRIVATE ${ARGN})
endfunction()

function(lane_sources)
  foreach(isa IN LISTS FKSJET_ISAS)
    target_sources(fksjet_lanes_${isa} PRIVATE ${ARGN})
  endforeach()
endfunction()
