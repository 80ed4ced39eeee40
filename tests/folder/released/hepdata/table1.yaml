independent_variables:
- header: {name: "pt", units: "GeV"}
  values:
  - {low: 20, high: 30}
  - {low: 30, high: 60}
dependent_variables:
- header: {name: "dsigma/d(pt)", units: "pb/GeV"}
  qualifiers:
  - {name: order, value: "LO"}
  - {name: SQRT(S), units: GeV, value: 991.96774141097956}
  - {name: mu_r, value: "30"}
  - {name: mu_f, value: "30"}
  values:
  - value: 775701.17046798533
    errors:
    - {symerror: 98143.707949598815, label: stat}
  - value: 87509.523486681675
    errors:
    - {symerror: 9156.7724504570651, label: stat}
