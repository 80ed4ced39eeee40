# What differs between processors, compilers and systems.

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(all_isas avx512 avx2 baseline)
  set(isa_flags_baseline "")
else()
  # Scalar code then computes as on x86-64, and only the lanes fuse their products.
  set(all_isas baseline)
  set(isa_flags_baseline -ffp-contract=fast)
  target_compile_options(fksjet_settings INTERFACE -fsigned-char)
  string(APPEND CMAKE_C_FLAGS " -ffp-contract=off")
endif()

if(APPLE)
  set(system_libraries -liconv)
  target_compile_options(fksjet_settings INTERFACE
    "$<$<COMPILE_LANGUAGE:C>:-include${PROJECT_SOURCE_DIR}/src/base/macos.h>")
else()
  set(system_libraries -lpthread -lm -ldl)
endif()

# Links the archive `target` into the one `object`, whose only global symbols are those that match `pattern`.
function(seal target pattern object)
  if(APPLE)
    add_custom_command(OUTPUT ${object}
      COMMAND ${CMAKE_LINKER} -r -arch ${CMAKE_SYSTEM_PROCESSOR} -force_load $<TARGET_FILE:${target}>
        -exported_symbol _${pattern} -o ${object}
      DEPENDS ${target} VERBATIM)
  else()
    add_custom_command(OUTPUT ${object}
      COMMAND ${CMAKE_LINKER} -r --whole-archive $<TARGET_FILE:${target}> -o ${object}
      COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=${pattern} ${object}
      DEPENDS ${target} VERBATIM)
  endif()
endfunction()
