"""Stores two runs, merges them and exports the sum: python 04_merge.py

It writes the folders seed1, seed2 and merged.
"""

import fksjet

for seed in (1, 2):
    fksjet.run(fksjet.example("photon-hadron"), points=100_000, seed=seed, output=f"seed{seed}")

merged = fksjet.merge(["seed1", "seed2"])
merged.write("merged")
merged.export("yoda", "merged")

for name, part in fksjet.load("merged")["total"].components.items():
    print(f"{name}: {part.values()[0]:.4g} +- {part.errors()[0]:.2g} pb")
