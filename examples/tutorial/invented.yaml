# No measurement: numbers near card.yaml's own prediction, with invented errors, in HEPData's format.
independent_variables:
- header: {name: PT, units: GEV}
  values: [{low: 100, high: 150}, {low: 150, high: 200}, {low: 200, high: 300}, {low: 300, high: 500}, {low: 500, high: 1000}]
dependent_variables:
- header: {name: D(SIG)/DPT, units: PB/GEV}
  values:
  - {value: 32100, errors: [{label: stat, symerror: 2%}, {label: jes, symerror: 6%}]}
  - {value: 5210, errors: [{label: stat, symerror: 2%}, {label: jes, symerror: 5%}]}
  - {value: 925, errors: [{label: stat, symerror: 2%}, {label: jes, symerror: 5%}]}
  - {value: 77.5, errors: [{label: stat, symerror: 3%}, {label: jes, symerror: 6%}]}
  - {value: 2.72, errors: [{label: stat, symerror: 4%}, {label: jes, symerror: 7%}]}
