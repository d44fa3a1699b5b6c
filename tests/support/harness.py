"""What the tests of the built program share."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parents[2]
SHARED = SOURCE.parent / "shared"
EXAMPLES = SOURCE / "scenarios" / "examples"
BUILD = Path(os.environ.get("FURROW_BUILD", SOURCE / "build"))
FURROW = BUILD / "furrow"
SKIPPED = 77

needs_data = unittest.skipUnless(SHARED.exists(), f"no public data at {SHARED}")


class FurrowTest(unittest.TestCase):
    """Gives each test an empty folder to work in."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="furrow-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def furrow(self, *arguments: object, code: int = 0) -> "subprocess.CompletedProcess[str]":
        """Runs the program and requires the exit code."""
        command = [str(FURROW), *map(str, arguments)]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=600, check=False)
        self.assertEqual(done.returncode, code, f"{' '.join(command)}\n{done.stderr}")
        return done

    def summary(self, *arguments: object) -> Any:
        return json.loads(self.furrow(*arguments, "--json").stdout)


def main() -> None:
    """Runs the script's tests. If all that did not pass were skipped, CTest shows the script as skipped."""
    result = unittest.main(exit=False, verbosity=2).result
    sys.exit(1 if not result.wasSuccessful() else SKIPPED if result.skipped else 0)
