"""An analysis in NumPy, of the events that the card selects: python 03_events.py"""

import fksjet
import numpy as np

edges = np.array([400, 600, 900, 1500])  # of the partons' summed pT, in GeV
sums, squares = np.zeros(3), np.zeros(3)

selection = {"histograms": {"selected": {"cut": "ht > 400"}}}
stream = fksjet.events(fksjet.example("hadron-hadron"), selection, points=200_000, independent=True)
for batch in stream:
    ht = np.hypot(batch.partons[..., 1], batch.partons[..., 2]).sum(axis=1)[:, np.newaxis]
    in_bin = (edges[:-1] <= ht) & (ht < edges[1:])
    groups = batch.sum_groups(in_bin * batch.weights[:, :1])  # an event cancels its counter-event first
    sums += groups.sum(axis=0)
    squares += np.square(groups).sum(axis=0)

for low, value, error in zip(edges, sums / stream.points, np.sqrt(squares) / stream.points, strict=False):
    print(f"from {low:4} GeV: {value:.4g} +- {error:.2g} pb")
