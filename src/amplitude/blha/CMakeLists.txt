scalar_sources(process.c order.c contract.c library.c tenancy.c agreement.c)
lane_sources(blha.c poles.c frame.c loop.c checks.c)
