"""Whether the structure sways, and how its chords turn."""

from dataclasses import replace

from derive.document import Chain, Figures, Heading, Paragraph, Text, Working, _, listed, plural, standing
from derive.figures.methods.sway import displaced
from derive.methods.end_moments.steps import Chord, Sways
from derive.model import Misfit, Temperature
from derive.present import phrases
from derive.present.end_moments import geometry
from derive.present.end_moments.chains import worked
from derive.present.formulas import Formulas
from derive.present.page import Contents, Page, presents
from derive.steps import Linear

MOST_DRAWN = 6


@presents(Sways)
def sways(step: Sways, page: Page) -> Contents:
    motion, is_beam = step.frame.kinematics, page.structure.kind == "beam"
    title = _("Sway and chord rotations") if motion.sways or step.imposed else _("Sway")
    yield Heading(_("Chord rotations") if is_beam else title)
    yield from geometry.lengths(page, step.slopes)
    yield from _ends(step, page)
    yield from _counted(step, page) if motion.possible else [_why_none(step, page)]
    if motion.sways:
        yield from _described(step, page)
        yield from _turning(step, page)
    if step.elongations:
        kinds = {Temperature: _("the mean rise in temperature $T$"), Misfit: _("misfit")}
        causes = listed(name for kind, name in kinds.items() if kind in map(type, page.problem.loads))
        yield Paragraph(_("The members' lengths change through {causes}, and that moves the joints:", causes=causes))
        yield worked(page, step.elongations)
    if not step.imposed:
        yield from _turning(step, page) if motion.imposed.turns and not motion.sways else ()
        return
    if any(chord.member.name in motion.imposed.chords for chord in step.chords):
        yield _(r"With no sway, the imposed movements turn the chords by known angles, among them the $\psi^0$ above.")
    else:
        yield _("The imposed movements turn the chords by known angles.")
    if is_beam and all(member.along.x == 1 for member in step.frame.members):
        yield _("With $s$ the movement of an end downwards, the clockwise rotations are")
    else:
        yield _(
            "With $s$ the movement of an end across the member, towards the right of someone walking from its first "
            "joint to its second, the clockwise rotations are"
        )
    yield worked(page, step.imposed, 1)
    if not motion.sways:
        yield from _turning(step, page)
    if not page.is_brief:
        drawing = displaced(page.structure, motion.imposed, page.n, width=4.2)
        yield Figures.of(drawing, captions=[_("The imposed movements, with a pin at every joint")])


def _ends(step: Sways, page: Page) -> Contents:
    """What rigid members and sliding ends do to the movement."""
    frame = step.frame
    if members := dict.fromkeys(end.member for end in frame.rigid_ends):
        yield plural(
            "{members} is rigid, so a joint fixed to it turns only as its chord does.",
            "{members} are rigid, so a joint fixed to one of them turns only as its chord does.",
            len(members),
            members=phrases.names(page, members),
        )
    for end in page.structure.slides:
        slots = {"member": page.label(end.member), "node": page.label(end.node)}
        if end.member in frame.guided:
            yield _(
                "The end of {member} slides at {node}, so statics gives its shear, and only the turning of its joints "
                "changes its moments. It is taken to move without turning its chord, and the slip needs no unknown.",
                **slots,
            )
        else:
            yield _("The end of {member} slides at {node}, so it can move across the member on its own.", **slots)


def _turning(step: Sways, page: Page) -> Contents:
    """The rotations of the joints of rigid members."""
    frame, chains, still = step.frame, [], []
    for joint in frame.tied:
        shares = zip(frame.sway_names, map(joint.turn_in, frame.kinematics.sways), strict=True)
        turn = Linear({name: share for name, share in shares if share}, joint.turn_in(frame.kinematics.imposed))
        member = page.structure.member(joint.rigid[0].member)
        if turn:
            chord = [page.formula(frame.chord_name(member.name))] * (not frame.loading.span(member).curvature)
            chains.append(Chain(page.formula(joint.name), (*chord, page.f.linear(turn))))
        else:
            still.append(joint.node)
    if still:
        at = phrases.names(page, still)
        yield plural("So the joint {at} does not turn.", "So the joints {at} do not turn.", len(still), at=at)
    if chains:
        yield from (_("A rigid member takes its joints round with it:"), Working(chains))


def _why_none(step: Sways, page: Page) -> Text:
    structure = page.structure
    if step.frame.rigid_ends:
        return _("The supports and the members then fix the place of every joint, so there is no sway.")
    if structure.kind == "beam":
        return _("A joint on a support moves only as that support does.")
    sideways = dict.fromkeys(each.node for each in structure.restraints if each.direction.x and each.stiffness is None)
    props = [node for node in sideways if any(not member.along.y for member in structure.members_at(node))]
    if not props:
        return _(
            "The members do not change length under load, and with the supports they fix the place of every joint, "
            "so the frame cannot sway."
        )
    held = plural(
        "the support at {nodes} holds the frame against sway",
        "the supports at {nodes} hold the frame against sway",
        len(props),
        nodes=phrases.names(page, props),
    )
    if step.imposed:
        return _("The members do not change length under load, so {held}.", held=held)
    return _("The members do not change length under load, so {held}: the joints turn, but no chord does.", held=held)


def _counted(step: Sways, page: Page) -> Contents:
    motion, structure = step.frame.kinematics, phrases.structure(page)
    count, number = len(motion.sways), phrases.number(len(motion.sways))
    if motion.symmetry:
        ways = plural("{count} way", "{count} ways", motion.possible, count=phrases.number(motion.possible))
        yield _("The supports leave the joints {ways} to translate.", ways=ways)
        if motion.symmetry > 0:
            yield _(
                "But {structure} is symmetric in its geometry, supports and sections, and its loads are symmetric, "
                "so its movement is symmetric too.",
                structure=structure,
            )
        else:
            yield _(
                "But {structure} is symmetric in its geometry, supports and sections, and its loads are "
                "antisymmetric, so its movement is antisymmetric too.",
                structure=structure,
            )
        left = plural("{count} independent sway", "{count} independent sways", count, count=number)
        yield _("That leaves {sways}.", sways=left) if count else _("That rules out any sway.")
    elif page.structure.kind == "beam":
        left = plural("{count} unknown translation", "{count} unknown translations", count, count=number)
        yield _("Not every joint is held rigidly, which leaves {translations}.", translations=left)
        yield Text() if step.frame.rigid_ends else _("The chords move as they would with a pin at every joint.")
    elif step.frame.rigid_ends:
        left = plural("{count} independent sway", "{count} independent sways", count, count=number)
        yield _(
            "With the other members pinned at their ends and none changing length, that leaves {sways}.", sways=left
        )
    else:
        yield plural(
            "With a pin at every joint and no member changing length, the frame could move in just one way, "
            "so it has {count} sway.",
            "With a pin at every joint and no member changing length, the frame could move in {count} independent "
            "ways, so it has {count} sways.",
            count,
            count=number,
        )


def _described(step: Sways, page: Page) -> Contents:
    frame = step.frame
    named = list(zip(frame.kinematics.sways, frame.sway_names, strict=True))
    meanings: list[Text] = []
    for sway, name in named:
        slots = {"sway": page.maths(name), "node": page.label(sway.freedom.node)}
        right, up = _("{sway} that of {node} to the right", **slots), _("{sway} that of {node} upwards", **slots)
        if not meanings:
            right = _("{sway} be the movement of {node} to the right", **slots)
            up = _("{sway} be the movement of {node} upwards", **slots)
        if sway.slide:
            slots["member"] = page.label(sway.slide.member)
            right = up = _("{sway} be the movement of the end of {member} at {node}, across it as shown", **slots)
        meanings.append(right if sway.freedom.component == "dx" else up)
    yield _("Let {meanings}.", meanings=listed(meanings))
    yield from geometry.movements(page, step.linkage, frame) if step.linkage else ()
    drawn, several = named if len(named) <= MOST_DRAWN or page.is_full else named[:1], len(named) > 1
    drawings = (displaced(page.structure, sway, page.n, name, 3.1 if several else 4.2) for sway, name in drawn)
    captions = [_("{sway} alone", sway=page.maths(name)) for name in frame.sway_names if several]
    yield Figures.of(*drawings, captions=captions)
    yield from geometry.offsets(page, step.linkage) if step.linkage else ()
    if step.chords:
        yield standing(
            _(
                r"A chord's rotation $\psi$, clockwise positive, is the relative movement of its ends across the "
                "member, divided by its length:"
            ),
            later=_("The chords turn by these angles:"),
        )
        yield Working([_with_imposed(page, step, each) for each in step.chords], 4)
        still = [member.name for member in frame.members if member not in (each.member for each in step.chords)]
        count, names = len(still), phrases.names(page, still)
        if still and step.imposed:
            yield plural(
                "The chord of {of} does not turn in a sway.",
                "The chords of {of} do not turn in a sway.",
                count,
                of=names,
            )
        elif still:
            yield plural("The chord of {of} does not turn.", "The chords of {of} do not turn.", count, of=names)


def _with_imposed(page: Page, step: Sways, chord: Chord) -> Chain:
    chain, member = _chord_rotation(page, chord), chord.member.name
    if member not in step.frame.kinematics.imposed.chords:
        return chain
    known = page.formula(step.frame.imposed_name(member))
    return replace(chain, rights=tuple(f"{each} + {known}" for each in chain.rights))


def _chord_rotation(page: Page, chord: Chord) -> Chain:
    n, length, terms = page.n, chord.member.length, chord.offset.coefficients
    is_whole, turn = all(each in (1, -1) for each in terms.values()), page.f.linear(chord.turn)
    if length == 1 or (not is_whole and (page.is_brief or not n.numeric)):
        return Chain(n.name(chord.name), (turn,))
    positive_first = replace(chord.offset, coefficients=dict(sorted(terms.items(), key=lambda t: t[1].sign() == -1)))

    def written(f: Formulas) -> Chain:
        ratio = rf"\frac{{{f.linear(positive_first)}}}{{{f.n.guarded.exact(length)}}}"
        return Chain(n.name(chord.name), (ratio,) if is_whole else (ratio, turn))

    return Formulas(n.slashed).with_enough_figures(written)
