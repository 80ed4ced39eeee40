cmake_minimum_required(VERSION 3.18)
include(cmake/version.cmake)
project(fksjet VERSION ${header_version} LANGUAGES C)

option(FKSJET_TESTS "Build the tests, and declare the benchmarks of single stages" OFF)
option(FKSJET_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET yaml-0.1 jansson sleef zlib)

add_library(fksjet_settings INTERFACE)
target_include_directories(fksjet_settings INTERFACE include src)
target_compile_definitions(fksjet_settings INTERFACE _GNU_SOURCE FKSJET_VERSION="${PROJECT_VERSION}")
target_compile_options(fksjet_settings INTERFACE
  -fno-math-errno $<$<NOT:$<PLATFORM_ID:Darwin>>:-fno-semantic-interposition>
  -Wall -Wextra -Wshadow $<$<COMPILE_LANGUAGE:C>:-Wmissing-prototypes> $<$<BOOL:${FKSJET_WERROR}>:-Werror>)
include(cmake/platform.cmake)
target_link_libraries(fksjet_settings INTERFACE PkgConfig::LIBRARIES Threads::Threads ${system_libraries})

include(cmake/lanes.cmake)
foreach(folder base simd folder process structure card beam amplitude phasespace analysis particles sampler fks engine result data events grids
    output store run collect checkpoint check generate api cli)
  add_subdirectory(src/${folder})
endforeach()
include(cmake/install.cmake)

if(FKSJET_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
