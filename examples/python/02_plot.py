"""Plots a spectrum with its scale band, from a card that is a dict: python 02_plot.py

It needs mplhep, and writes spectrum.png.
"""

import fksjet
import matplotlib.pyplot as plt
import mplhep  # type: ignore[import-untyped]
import numpy as np

proton = {"particle": "p", "energy": 6500, "pdf": "MRSAp_evolved"}
card = {
    "beams": [proton, proton],
    "process": {"jets": 2},
    "variations": {"scales": 7},
    "jets": {"akt4": {"algorithm": "antikt", "r": 0.4, "keep": "abs(y) < 2.5"}},
    "histograms": {"pt": {"each_jet": "pt", "edges": np.geomspace(100, 1000, 9), "label": "jet pT [GeV]"}},
}
pt = fksjet.run(card, points=200_000)["pt"].density()

mplhep.histplot([pt.lo, pt.nlo], label=["LO", "NLO"], w2method="sqrt")
if band := pt.scale_band:
    plt.stairs(band.high, pt.axes[0].edges, baseline=band.low, fill=True, color="0.8", label="scales")
plt.loglog()
plt.ylabel("pb / GeV")
plt.legend()
plt.savefig("spectrum.png")
