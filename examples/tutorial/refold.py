import fksjet

result = fksjet.load("grid")
for coupling in (0.1125, 0.118):
    pt = result.refold(alpha_s={"mz": coupling})["pt"]
    print(f"alpha_s = {coupling}: {pt.values()[-1]:.0f} +- {pt.errors()[-1]:.0f} pb in the last bin")
