title: Diffractive dijets in DIS at HERA
beams:
  # With this flux the PDF is the pomeron's. The flux's parameters are those of H1's fit B.
  - particle: p
    energy: 920
    pdf: H1_2006B_evolved
    flux: {type: pomeron, x_pom: [0, 0.03], t: [-1, 0], reggeon: {pdf: Owens_pion_evolved}}
  - {particle: e+, energy: 27.6}
process: {jets: 2, q2: [10, 100], y: [0.1, 0.7], exchange: photon}
scale: sqrt(q2 + ht^2 / 4)
luminosity: 290 /pb
cut: pt1 > 6 and pt2 > 4
jets:
  kt: {algorithm: kt, r: 1, frame: breit}
histograms:
  x_pom: {value: x_pom, edges: [0.005, 0.01, 0.02, 0.03]}
  z_pom: {value: z_pom, edges: [0, 0.2, 0.4, 0.6, 0.8]}
run: {precision: 0.02}
