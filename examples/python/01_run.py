"""Runs a card with one key changed, and prints a histogram: python 01_run.py"""

import fksjet

result = fksjet.run(fksjet.example("hadron-hadron"), {"jets.akt4.r": 0.7}, points=200_000)
pt = result["pt"]
k_factors = pt.nlo.values() / pt.lo.values()
for (low, high), value, error, k in zip(pt.axes[0], pt.values(), pt.errors(), k_factors, strict=True):
    print(f"{low:4.0f} to {high:4.0f} GeV: {value:.4g} +- {error:.2g} pb, NLO/LO = {k:.2f}")
