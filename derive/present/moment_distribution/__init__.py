from derive.present.moment_distribution import factors, stages

__all__ = ["factors", "stages"]
