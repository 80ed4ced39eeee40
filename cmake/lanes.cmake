# Sources are of two kinds. Scalar ones are compiled once. Lane sources include simd/simd.h and
# are compiled once for each instruction set, into the archive fksjet_lanes_<isa>.

set(FKSJET_ISAS "${all_isas}" CACHE STRING "Instruction sets to build; one makes a quick development build")

set(isa_flags_avx512 -mavx512f -mavx512dq -mavx512vl -mavx2 -mfma -mtune=skylake-avx512 -mprefer-vector-width=512 -ffp-contract=fast)
set(isa_flags_avx2 -mavx2 -mfma -ffp-contract=fast)

# GCC would copy and clear structures of vectors in narrower pieces, and a load of a whole vector then stalls.
if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
  list(APPEND isa_flags_avx512 -mmove-max=512 -mstore-max=512)
  list(APPEND isa_flags_avx2 -mmove-max=256 -mstore-max=256)
  foreach(isa avx512 avx2)
    list(APPEND isa_flags_${isa} -mmemcpy-strategy=vector_loop:4096:noalign,libcall:-1:noalign
      -mmemset-strategy=vector_loop:4096:noalign,libcall:-1:noalign)
  endforeach()
endif()

add_library(fksjet_scalar_objects OBJECT)
target_link_libraries(fksjet_scalar_objects PUBLIC fksjet_settings)

# Tests of single parts link this archive, or that of one instruction set.
add_library(fksjet_scalar STATIC $<TARGET_OBJECTS:fksjet_scalar_objects>)
target_link_libraries(fksjet_scalar PUBLIC fksjet_settings)

add_library(fksjet STATIC $<TARGET_OBJECTS:fksjet_scalar_objects> src/engine/choose.c)
target_link_libraries(fksjet PUBLIC fksjet_settings)

# Apple's linker wants even a weak symbol defined, and a test or a quick build lacks some copies (src/simd/copies.h).
if(APPLE)
  target_link_options(fksjet_scalar INTERFACE LINKER:-undefined,dynamic_lookup)
  if(NOT FKSJET_ISAS STREQUAL all_isas)
    target_link_options(fksjet_settings INTERFACE LINKER:-undefined,dynamic_lookup)
  endif()
endif()

foreach(isa IN LISTS FKSJET_ISAS)
  add_library(fksjet_lanes_${isa} STATIC)
  target_compile_options(fksjet_lanes_${isa} PUBLIC $<$<COMPILE_LANGUAGE:C>:${isa_flags_${isa}}>)
  target_link_libraries(fksjet_lanes_${isa} PUBLIC fksjet_scalar)

  # The copies have the same symbols. Each is linked into one object that shows its tables alone (src/simd/copies.h).
  set(sealed ${PROJECT_BINARY_DIR}/lanes_${isa}.o)
  seal(fksjet_lanes_${isa} fks_*_${isa} ${sealed})
  target_sources(fksjet PRIVATE ${sealed})
  target_compile_definitions(fksjet PRIVATE HAVE_${isa})
endforeach()

function(scalar_sources)
  target_sources(fksjet_scalar_objects PRIVATE ${ARGN})
endfunction()

function(lane_sources)
  foreach(isa IN LISTS FKSJET_ISAS)
    target_sources(fksjet_lanes_${isa} PRIVATE ${ARGN})
  endforeach()
endfunction()
