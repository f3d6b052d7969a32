from derive.present.influence import answers, envelopes, lines, muller_breslau, points, task, trains, unit_load

__all__ = ["answers", "envelopes", "lines", "muller_breslau", "points", "task", "trains", "unit_load"]
