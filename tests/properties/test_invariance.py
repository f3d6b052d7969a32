"""Results do not depend on how a structure is written down."""

from copy import deepcopy
from fractions import Fraction

from hypothesis import assume, given
from hypothesis import strategies as st

from derive.exact import exact
from derive.mechanics.primary import Primary
from derive.methods.case import Case
from derive.model import JointMoment, NodeCouple, Reaction, SectionForce, Vector
from derive.reading import build_problem
from derive.solving import work
from tests.support import variants
from tests.support.properties import by_every_method, seeded
from tests.support.structures import can_stand, structures
from tests.support.variants import results

EXAMPLES = 12
# Newtons in a unit of force and metres in a unit of length, by their definitions.
UNITS = {"N, mm": (1, Fraction(1, 1000)), "kip, ft": (Fraction("4448.2216152605"), Fraction("0.3048"))}


def solved(mapping):
    return results(by_every_method(mapping, most=3).response)


def original(mapping):
    return results(work(build_problem(mapping), ["stiffness"]).response)


@seeded(EXAMPLES)
@given(structures(), st.data())
def test_a_member_is_reversed(mapping, data):
    loaded = [load["member"] for load in mapping["loads"] if "member" in load]
    name = data.draw(st.sampled_from(loaded or list(mapping["members"])))
    assert solved(variants.with_member_reversed(mapping, name)) == original(mapping)


@seeded(EXAMPLES)
@given(structures("beam", "determinate beam", "frame"), st.sampled_from([Fraction(1, 2), Fraction(1, 3)]))
def test_a_member_is_split(mapping, share):
    loaded = [load.get("member") for load in mapping["loads"]]
    whole = [name for name, own in mapping["members"].items() if "EI" in own and not isinstance(own["EI"], list)]
    assume(whole)
    name = max(whole, key=loaded.count)
    after = solved(variants.with_member_split(mapping, name, share))
    for key, value in original(mapping).items():
        assert after[key if key in after else (*key[:2], "Z")] == value


@seeded(EXAMPLES)
@given(structures(), st.sampled_from([30, 90, 270, 135]))
def test_the_structure_is_rotated(mapping, degrees):
    if not all(map(variants.can_turn_freely, mapping["supports"].values())):
        degrees = 90
    turn = variants.turning(degrees)
    expected = {key: (Vector(*turn(v.x, v.y)), moment) for key, (v, moment) in original(mapping).items()}
    assert solved(variants.rotated(mapping, degrees)) == expected


@seeded(EXAMPLES)
@given(structures())
def test_the_structure_is_mirrored(mapping):
    expected = {key: (Vector(-v.x, v.y), -moment) for key, (v, moment) in original(mapping).items()}
    assert solved(variants.mirrored(mapping)) == expected


@seeded(EXAMPLES)
@given(structures(), st.permutations(["N", "E", "n1", "Top", "Y", "I", "J10", "No"]))
def test_nodes_are_renamed_and_reordered(mapping, new_names):
    names = dict(zip(mapping["nodes"], new_names, strict=False))
    expected = {(kind, *map(names.get, nodes)): value for (kind, *nodes), value in original(mapping).items()}
    assert solved(variants.renamed(mapping, names)) == expected


@seeded(EXAMPLES)
@given(structures(), st.sampled_from(list(UNITS)))
def test_units_are_changed(mapping, units):
    assume("units" in mapping)
    newtons, metres = UNITS[units]
    force, length = exact(1000) / newtons, exact(1) / metres

    def valued(source, found, scales):
        values = build_problem(source).values
        return {
            key: (Vector(v.x.subs(values), v.y.subs(values)) * scales(key)[0], moment.subs(values) * scales(key)[1])
            for key, (v, moment) in found.items()
        }

    changed = variants.in_units(mapping, units)
    is_force = {"reaction", "end force"}.__contains__
    expected = valued(mapping, original(mapping), lambda k: (force, force * length) if is_force(k[0]) else (length, 1))
    assert valued(changed, solved(changed), lambda _: (1, 1)) == expected


@seeded(EXAMPLES)
@given(structures("beam", "frame", "truss"), st.randoms(use_true_random=False))
def test_other_redundants_are_chosen(mapping, random):
    case = Case.of(build_problem(mapping))
    structure, primary = case.structure, Primary(case.equilibrium)
    candidates = [Reaction(each.node, each.component) for each in structure.restraints]
    candidates += [JointMoment(node.name) for node in structure.nodes if len(structure.rigid_at(node.name)) == 2]
    candidates += [SectionForce(bar.name, "N") for bar in structure.bars]
    chosen = [each.name for each in random.sample(candidates, len(candidates)) if primary.release(each)]
    assume(chosen)
    worked = work(build_problem(mapping | {"redundants": chosen}), ["force"])
    assert results(worked.response) == original(mapping)
    assert case.classification.axial or set(chosen) <= set(worked.derivations[0].working["redundants"])


@seeded(EXAMPLES)
@given(structures("beam", "frame"), st.data())
def test_a_hinge_is_put_on_the_other_member(mapping, data):
    problem = build_problem(mapping)
    structure = problem.structure
    # A couple at the joint would go to whichever member stays rigid, which is a different problem.
    twisted = {load.node for load in problem.loads if isinstance(load, NodeCouple)}
    joints = [node.name for node in structure.nodes if len(structure.rigid_at(node.name)) == 2]
    joints = [node for node in joints if node not in twisted and not structure.restraint(node, "M")]
    assume(joints)
    node = data.draw(st.sampled_from(joints))

    def hinged(*members):
        new = deepcopy(mapping)
        for member in members:
            new["members"]["-".join(member.nodes)].setdefault("hinge", []).append(node)
        return new

    first, second = structure.rigid_at(node)
    assume(can_stand(hinged(first)))
    assert solved(hinged(second)) == original(hinged(first)) == original(hinged(first, second))
