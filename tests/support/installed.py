"""What the tests of an installed Furrow share."""

import gzip
import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import FurrowTest


class InstalledTest(FurrowTest):
    def call(self, *command: object) -> str:
        """Runs any program in the test's folder, requires it to succeed, and returns what it printed."""
        words = [str(word) for word in command]
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, timeout=600, check=False)
        self.assertEqual(done.returncode, 0, f"{' '.join(words)}\n{done.stdout}\n{done.stderr}")
        return done.stdout

    def check_headers_compile_alone(self, prefix: Path, precompiled: bool) -> None:
        """With the standard library `precompiled` this is much quicker, but misses a forgotten include of it."""
        root = prefix / "include/furrow"
        headers = list(root.rglob("*.hpp"))
        self.assertNotEqual(headers, [])
        compiler = ["c++", "-std=c++20", f"-I{root}"]
        if precompiled:
            standard = {line for header in headers for line in re.findall(r"#include <.*>\n", header.read_text())}
            (self.folder / "standard.hpp").write_text("".join(sorted(standard)))
            self.call(*compiler, "standard.hpp")
            compiler += ["-include", "standard.hpp"]
        compiler += ["-Wall", "-Wextra", "-Werror", "-fsyntax-only", "-xc++", os.devnull]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(lambda header: self.call(*compiler, "-include", header), headers))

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
