"""Prints the dependencies of pyproject.toml, each pinned to the lowest version that it allows."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"]:
    versions, semicolon, marker = requirement.partition(";")
    pinned = versions.replace(">=", "==").replace("~=", "==")
    if "==" not in pinned:
        sys.exit(f"pyproject.toml gives no lowest version for {requirement}")
    print(pinned + semicolon + marker)
