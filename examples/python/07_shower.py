"""Jets in DIS from the card to hadrons, and the corrections for hadronisation: python 07_shower.py

It needs pythia8mc, and writes the events and the tables to the folder showered.
"""

import fksjet

card = {
    "beams": [{"particle": "p", "energy": 920, "pdf": "MRSAp_evolved"}, {"particle": "e+", "energy": 27.6}],
    "process": {"jets": 1, "q2": [150, 15000], "y": [0.2, 0.7]},
    "jets": {"kt": {"algorithm": "kt", "r": 1, "keep": "pt > 5 and -1 < eta < 2.5"}},
    "histograms": {"pt": {"each_jet": "pt", "edges": [5, 10, 15, 25, 50]}},
}
showered = fksjet.shower(card, 1000, output="showered")
hadrons, factors = showered.hadrons["pt"], showered.corrections["pt"]
rows = hadrons.axes[0], hadrons.values(), hadrons.errors(), factors.values(), factors.errors()
for (low, high), value, error, factor, factor_error in zip(*rows, strict=True):
    print(f"{low:g} to {high:g} GeV: {value:.0f} +- {error:.0f} pb, C = {factor:.2f} +- {factor_error:.2f}")
