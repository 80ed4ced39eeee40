file(GLOB sources CONFIGURE_DEPENDS *.c)
scalar_sources(${sources})
add_subdirectory(../generate generate)
