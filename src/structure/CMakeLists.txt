scalar_sources(coefficients.c distribution.c evolution.c polarised.c quadrature.c table.c)
