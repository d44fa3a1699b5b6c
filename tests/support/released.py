"""What the tests of earlier releases' files share."""

import json
import shutil
from pathlib import Path
from typing import Any

from harness import SOURCE

FIXTURES = SOURCE / "tests/released/0.1.0"


def copy_writable(source: Path, target: Path) -> None:
    shutil.copytree(source, target, dirs_exist_ok=True, copy_function=shutil.copyfile)
    for folder in (target, *target.rglob("*/")):
        folder.chmod(0o755)


def read_json(file: Path) -> Any:
    return json.loads(file.read_text())


def shared_part(old: Any, new: Any) -> Any:
    """`new` without the keys that `old` lacks, since a later release may add keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: shared_part(old[key], new[key]) for key in old if key in new}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [shared_part(*pair) for pair in zip(old, new)]
    return new
