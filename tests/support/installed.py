"""What the tests of an installed Furrow share."""

import gzip
import json
import subprocess
from pathlib import Path

from harness import FurrowTest


class InstalledTest(FurrowTest):
    def call(self, *command: object) -> str:
        """Runs any program in the test's folder, requires it to succeed, and returns what it printed."""
        words = [str(word) for word in command]
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, timeout=600, check=False)
        self.assertEqual(done.returncode, 0, f"{' '.join(words)}\n{done.stdout}\n{done.stderr}")
        return done.stdout

    def check_program(self, prefix: Path) -> None:
        """The main job runs on the installed files alone, and what comes with the program is there."""
        example = prefix / "share/furrow/examples/wheat-season.yaml"
        summary = json.loads(self.call(prefix / "bin/furrow", "run", example, "-n", 20, "-o", "out", "--json"))
        self.assertEqual((summary["replications"], summary["failed"]), (20, 0))
        self.assertIn("Chart.js", (self.folder / "out/report.html").read_text())
        self.assertIn("fleet", json.loads((prefix / "share/furrow/furrow.schema.json").read_text())["properties"])
        self.assertIn(b".SS furrow size", gzip.decompress((prefix / "share/man/man1/furrow.1.gz").read_bytes()))
        for name in ["share/bash-completion/completions/furrow", "share/doc/furrow/copyright"]:
            self.assertTrue((prefix / name).is_file(), name)
