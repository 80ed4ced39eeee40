scalar_sources(legs.c process.c subprocess.c symmetry.c)
lane_sources(kinematics.c)
