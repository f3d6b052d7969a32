title: Twenty spans
units: kN, m
spans: [6, 6, 6, 6, 6, 6, 6, 6, 8, 5, 8, 6, 6, 6, 6, 6, 6, 6, 6, 6]
supports: {
  A: pin, B: roller, C: roller, D: roller, E: roller, F: roller, G: roller, H: roller, I: roller, J: roller,
  K: roller, L: roller, M: roller, N: roller, O: roller, P: roller, Q: roller, R: roller, S: roller, T: roller,
  U: roller}
loads:
  - {member: [AB, BC, CD, DE, EF, FG, GH, HI, IJ, JK, KL, LM, MN, NO, OP, PQ, QR, RS, ST, TU], uniform: 12}
  - {member: IJ, point: 90, at: 3}
