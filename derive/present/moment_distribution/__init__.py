from derive.present.moment_distribution import factors, outcome, stages

__all__ = ["factors", "outcome", "stages"]
