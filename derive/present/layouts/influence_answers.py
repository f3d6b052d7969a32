from derive.present.influence.answers import equations  # PORTING: goes with templates/shared/answers

__all__ = ["equations"]
