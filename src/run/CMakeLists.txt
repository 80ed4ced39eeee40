scalar_sources(api.c check.c collect.c folder_lock.c integrate.c integrator.c parallel.c production.c run.c shares.c total.c
  warm_up.c)
