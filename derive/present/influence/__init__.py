from derive.present.influence import (
    absolute,
    answers,
    envelopes,
    lines,
    muller_breslau,
    points,
    task,
    trains,
    unit_load,
)

__all__ = ["absolute", "answers", "envelopes", "lines", "muller_breslau", "points", "task", "trains", "unit_load"]
