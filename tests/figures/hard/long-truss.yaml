title: Cross-braced bridge truss
units: kN, m
type: truss
nodes: {
  L0: [0, 0], L1: [3, 0], L2: [6, 0], L3: [9, 0], L4: [12, 0], L5: [15, 0], L6: [18, 0], L7: [21, 0], L8: [24, 0],
  L9: [27, 0], L10: [30, 0], L11: [33, 0], L12: [36, 0], U1: [3, 4], U2: [6, 4], U3: [9, 4], U4: [12, 4],
  U5: [15, 4], U6: [18, 4], U7: [21, 4], U8: [24, 4], U9: [27, 4], U10: [30, 4], U11: [33, 4]}
members: [
  L0-L1, L1-L2, L2-L3, L3-L4, L4-L5, L5-L6, L6-L7, L7-L8, L8-L9, L9-L10, L10-L11, L11-L12, U1-U2, U2-U3, U3-U4,
  U4-U5, U5-U6, U6-U7, U7-U8, U8-U9, U9-U10, U10-U11, L1-U1, L2-U2, L3-U3, L4-U4, L5-U5, L6-U6, L7-U7, L8-U8, L9-U9,
  L10-U10, L11-U11, L0-U1, U11-L12, U1-L2, U2-L3, U3-L4, U4-L5, U5-L6, U6-L7, U7-L8, U8-L9, U9-L10, U10-L11, L1-U2,
  L2-U3, L3-U4, L4-U5, L5-U6, L6-U7, L7-U8, L8-U9, L9-U10, L10-U11]
supports: {L0: pin, L12: roller}
loads:
  - {node: L2, point: 40}
  - {node: L4, point: 40}
  - {node: L5, point: 40}
  - {node: L6, point: 40}
  - {node: L9, point: 40}
