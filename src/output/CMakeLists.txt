scalar_sources(bands.c bin_warnings.c card_difference.c emit.c json.c json_card.c json_field.c json_tree.c merger.c
  numbers.c output.c result.c stored.c stored_bins.c table.c text.c yaml.c
  export/csv.c export/export.c export/hepdata.c export/yoda.c
  report/axis.c report/figure.c report/formula.c report/frame.c report/label.c report/page.c report/panel.c
  report/plot.c report/setup.c report/tables.c)
scalar_sources(store.c succession.c)
