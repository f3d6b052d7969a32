"""What influence lines, envelopes and moving loads put in the box of answers."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Chain
from derive.methods.influence.steps import Plotted
from derive.methods.worked import Answers, Worked
from derive.notation import Notation
from derive.notation.width import LINE, width
from derive.present.formulas import Formulas
from derive.present.layouts.influence import for_straight_lines, in_x, is_straight
from derive.steps import Number, sum_of
from derive.steps.terms import Sum

MOST_EQUATIONS = 8
MOST_ALONE = 24  # an answer is kept on one page


def chains(f: Formulas, loading: Answers) -> list[Chain]:
    """A total comes after its terms, where they are short enough to stand on its line."""
    found = []
    for line in loading.lines:
        chain, stage = f.answer(line), line.stages[-1]
        if loading.is_summed and isinstance(stage, Sum):
            shown = (Number(f.n.shown(term.value, line.dimension), guarded=True) for term in stage.terms)
            terms = f.term(sum_of(shown))
            # Unlike symbols do not collect, and the total would only repeat its terms in another order.
            is_repeated = len(f.n.printer.addends(f.n.shown(line.result, line.dimension))) >= len(stage.terms)
            if width(terms) < 0.5 * LINE:
                chain = replace(chain, rights=(terms, *chain.rights[is_repeated:]))
        found.append(chain)
    return found


def equations(worked: Worked, n: Notation, alone: bool = False) -> list[Chain]:
    """None unless they were asked for, and are few and short. An answer `alone`, with no working, may have more."""
    problem = worked.problem
    lines = [step.line for step in worked.supplement.steps if isinstance(step, Plotted)]
    if n.settings.influence_by != "equations" or any(line.is_fitted for line in lines):
        return []
    chains = []
    for line in lines:
        exactly = for_straight_lines(n, problem) if is_straight(line) else n
        for piece in line.pieces:
            start, end = map(n.slashed.number, (piece.start, piece.end))
            member, origin = n.label(piece.member.name), n.label(piece.member.first.name)
            note = rf"(${member}$: ${start} \le x \le {end}$, from ${origin}$)"
            chains.append(Chain(n.name(line.name), (in_x(exactly, piece.ordinate),), note))
    is_short = len(chains) <= MOST_EQUATIONS and all(width(chain.rights[0]) < 0.6 * LINE for chain in chains)
    return chains if is_short or (alone and len(chains) <= MOST_ALONE) else []
