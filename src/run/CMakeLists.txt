scalar_sources(api.c archive.c batch.c check.c checkpoint.c collect.c integrate.c integrator.c
  parallel.c production.c ranks.c run.c saved_plan.c saved_state.c schedule.c setup.c shares.c team.c total.c
  warm_up.c)
scalar_sources(band_errors.c evidence.c limit_warnings.c pdf_warnings.c remarks.c varied_sums.c)
scalar_sources(earlier.c saved_earlier.c takeover.c)
