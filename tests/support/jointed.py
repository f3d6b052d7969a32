"""The random structures again, with rigid members, rigid links, sliding joints and spring joints put in."""

from random import Random

from derive.errors import InputError
from derive.mechanics.equilibrium import Equilibrium
from derive.methods.case import Case
from derive.reading import build_problem
from tests.support.structures import FAMILIES

REFUSALS = ("is unstable", "cannot stretch", "cannot bend")


def jointed(seed, family, kinds=("rigid", "slide", "spring")):
    """The first one from this seed that is stable."""
    random = Random(f"{family} {seed}")
    while True:
        mapping = FAMILIES[family](random)
        names = list(mapping["members"])
        for name in random.sample(names, min(len(names), random.randint(1, 3))):
            _alter(random, name, mapping["members"][name], kinds)
        used = repr(mapping["members"].values()).replace("'EI'", "").replace("'EA'", "").replace("'GA'", "")
        mapping["values"] = {key: value for key, value in mapping["values"].items() if key in used or len(key) == 1}
        try:
            problem = build_problem(mapping)
            Case.of(problem)
        except InputError as error:
            if not any(refusal in str(error) for refusal in REFUSALS):
                raise
        else:
            if not Equilibrium(problem.structure).kinematics.free:
                return mapping


def _alter(random, name, own, kinds):
    node, kind = random.choice(name.split("-")), random.choice(kinds)
    if "type" in own:
        own["EA"] = "rigid"
    elif kind == "slide":
        own["slide"] = [node]
    elif kind == "rigid":
        own["EI"] = "rigid"
        own.pop("GA", None)
    is_sprung = kind == "spring" or ("spring" in kinds and not random.randint(0, 5))
    if is_sprung and "type" not in own and node not in own.get("hinge", ()):
        own["spring"] = {node: random.choice((700, 1200))}
