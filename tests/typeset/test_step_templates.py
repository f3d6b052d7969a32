"""Steps name their templates in strings, which no type checker follows."""

import pkgutil
from importlib import import_module

from derive import methods
from derive.resources import TEMPLATES
from derive.steps import Step


def kinds_of(step):
    return [kind for each in step.__subclasses__() for kind in (each, *kinds_of(each))]


def test_every_kind_of_step_has_a_template_of_its_own():
    for module in pkgutil.walk_packages(methods.__path__, "derive.methods."):
        import_module(module.name)
    concrete = [kind for kind in kinds_of(Step) if kind.__module__.startswith("derive.")]
    names = [kind.template for kind in concrete if hasattr(kind, "template") or not kind.__subclasses__()]
    assert len(set(names)) == len(names) > 0
    assert [name for name in names if not (TEMPLATES / f"{name}.tex.j2").is_file()] == []
