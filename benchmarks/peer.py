"""The reactions of equal spans by SymPy's Beam. As a script: python peer.py SPANS."""

import sys

from sympy import symbols
from sympy.physics.continuum_mechanics import Beam


def reactions(count: int) -> dict[object, object]:
    length, load, modulus, inertia = symbols("L w E I", positive=True)
    beam = Beam(count * length, modulus, inertia)
    unknowns = [beam.apply_support(index * length, "roller" if index else "pin") for index in range(count + 1)]
    beam.apply_load(-load, 0, 0, end=count * length)
    beam.solve_for_reaction_loads(*unknowns)
    return dict(beam.reaction_loads)


if __name__ == "__main__":
    print(reactions(int(sys.argv[1])))
