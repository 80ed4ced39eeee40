scalar_sources(card_difference.c json.c json_card.c json_tree.c numbers.c output.c result.c table.c text.c
  report/axis.c report/figure.c report/formula.c report/frame.c report/label.c report/page.c report/panel.c
  report/plot.c report/setup.c report/tables.c)
