file(GLOB sources CONFIGURE_DEPENDS *.c)
scalar_sources(${sources})
