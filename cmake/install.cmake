# The libraries for users, and what `cmake --install` and a wheel hold. Every installed path is relative to the
# prefix, so an installation can be moved.
include(CMakePackageConfigHelpers)
if(SKBUILD)
  set(CMAKE_INSTALL_LIBDIR lib) # where the Python package looks
endif()
include(GNUInstallDirs)

# Both libraries are the compiled code of the target `fksjet`, linked into one object that shows fksjet_* alone.
set(public_object ${PROJECT_BINARY_DIR}/fksjet_public.o)
seal(fksjet fksjet_* ${public_object})
add_custom_target(fksjet_public_object DEPENDS ${public_object})

add_library(fksjet_shared SHARED ${public_object})
add_library(fksjet_static STATIC ${public_object})
foreach(kind shared static)
  add_dependencies(fksjet_${kind} fksjet_public_object)
  set_target_properties(fksjet_${kind} PROPERTIES OUTPUT_NAME fksjet EXPORT_NAME ${kind} LINKER_LANGUAGE C
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
  target_link_libraries(fksjet_${kind} PRIVATE $<BUILD_INTERFACE:fksjet_settings>)
  target_include_directories(fksjet_${kind} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
set(needed_libraries ${LIBRARIES_LDFLAGS} ${system_libraries})
foreach(library IN LISTS needed_libraries)
  target_link_libraries(fksjet_static INTERFACE $<INSTALL_INTERFACE:${library}>)
endforeach()

# src/beam/pdf_search.c looks for share/fksjet/pdfs from the program and from the shared library.
install(TARGETS fksjet_program)
install(DIRECTORY include/fksjet TYPE INCLUDE)
install(DIRECTORY data/pdfs examples DESTINATION share/fksjet USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

# The program prints these files. One for another processor needs CMAKE_CROSSCOMPILING_EMULATOR for that.
function(install_printed name destination)
  if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    return()
  endif()
  set(file ${PROJECT_BINARY_DIR}/package/${name})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/package)
  install(CODE "
    set(command \"${CMAKE_CROSSCOMPILING_EMULATOR};$<TARGET_FILE:fksjet_program>;${ARGN}\")
    execute_process(COMMAND \${command} OUTPUT_FILE \"${file}\" RESULT_VARIABLE failed)
    if(failed)
      message(FATAL_ERROR \"fksjet cannot print ${name}: \${failed}\")
    endif()")
  install(FILES ${file} DESTINATION ${destination})
endfunction()

install_printed(card.schema.json share/fksjet schema)

if(SKBUILD)
  install(TARGETS fksjet_shared) # without a version in its name, as a wheel holds no links
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    foreach(target fksjet_program fksjet_shared)
      target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/older_glibc.c)
      target_link_options(${target} PRIVATE LINKER:--wrap=hypot)
    endforeach()
  endif()
  return()
endif()

install_printed(fksjet.1 ${CMAKE_INSTALL_MANDIR}/man1 man)
install_printed(fksjet share/bash-completion/completions completion bash)
install_printed(_fksjet share/zsh/site-functions completion zsh)
install_printed(fksjet.fish share/fish/vendor_completions.d completion fish)

# Programs ask for the library by its SOVERSION, which therefore stays for as long as the interface only grows.
set_target_properties(fksjet_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0.1)
install(TARGETS fksjet_shared fksjet_static EXPORT fksjet)
install(DIRECTORY docs/ TYPE DOC)
install(FILES LICENSE CHANGELOG.md CITATION.cff TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/fksjet)
install(EXPORT fksjet NAMESPACE fksjet:: FILE fksjet-targets.cmake DESTINATION ${package_folder})
configure_package_config_file(cmake/fksjet-config.cmake.in package/fksjet-config.cmake
  INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(package/fksjet-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/package/fksjet-config.cmake
  ${PROJECT_BINARY_DIR}/package/fksjet-config-version.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH prefix_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH headers_from_prefix ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
string(REGEX REPLACE "/$" "" prefix_from_pkgconfig ${prefix_from_pkgconfig})
list(JOIN needed_libraries " " needed_flags)
configure_file(cmake/fksjet.pc.in package/fksjet.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/package/fksjet.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
