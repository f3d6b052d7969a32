from derive.present.influence import answers, task

__all__ = ["answers", "task"]
