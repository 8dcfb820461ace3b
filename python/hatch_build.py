"""Puts the engine into the wheel."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class EngineHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root).parent
        if not (project / "pom.xml").exists():
            raise RuntimeError("the wheel is built from the whole repository; use python -m build --wheel in its python folder")
        # The launcher builds the engine with Maven if that is missing or older than its sources.
        subprocess.run(["sh", str(project / "locus"), "--version"], check=True)
        name = f"locus-{self.metadata.version}"
        for part in ("bin", "lib", "plugins", "THIRD-PARTY.txt"):
            build_data["force_include"][str(project / "distribution" / "target" / name / name / part)] = f"locus/engine/{part}"
