---
comment: "Parton-level QCD from fksjet 0.1.0 (layout 1). PDF of beam 1: LHtoy. PDF of beam 2: LHtoy. Errors: stat is that of the integration, scale the envelope of the scale variations, and pdf the 68% interval of the PDF members."
---
name: "pt"
description: "pt. Cross section of jets divided by the bin's size."
keywords:
- {name: cmenergies, values: [991.96774141097956]}
- {name: phrases, values: [Jet Production, QCD]}
data_file: table1.yaml
