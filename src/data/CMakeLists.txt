scalar_sources(data.c file.c hepdata.c load.c match.c stored.c table.c yoda_block.c yoda_index.c
  ../output/report/chart.c ../output/report/comparison.c ../output/report/runs.c)
