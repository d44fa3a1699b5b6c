"""The tree that `cmake --install` makes, used from outside the checkout."""

import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from harness import BUILD, SOURCE, main
from installed import InstalledTest

# The mower drives 200 s, cuts 1 ha at 10 square metres a second, and drives 200 s home: 1400 s, or 23 min 20 s.
SCENARIO = """
furrow: 1
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{id: north, at: [1000, 0], area: 1 ha}]
fleet:
  mower: {kind: mower, count: 1, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s}
"""


class Install(InstalledTest):
    prefix: Path

    @classmethod
    def setUpClass(cls) -> None:
        scratch = Path(tempfile.mkdtemp(prefix="furrow-install-"))
        cls.addClassCleanup(shutil.rmtree, scratch)
        subprocess.run(["cmake", "--install", BUILD, "--prefix", scratch / "first"], check=True, capture_output=True)
        cls.prefix = (scratch / "first").rename(scratch / "moved")

    def test_the_program_runs(self) -> None:
        self.check_program(self.prefix)

    def test_the_manual_page_renders_with_every_command(self) -> None:
        page = self.call("env", "MANWIDTH=200", "man", "-l", self.prefix / "share/man/man1/furrow.1.gz")
        for command in ["init", "check", "plan", "run", "compare", "size", "replay", "merge", "planners"]:
            self.assertRegex(page, rf"(?m)^ +furrow {command}$")
        self.assertIn("--confidence", page)
        self.assertNotIn(str(BUILD), page)

    def complete(self, *words: str) -> list[str]:
        script = 'source "$1"; COMP_WORDS=("${@:2}"); COMP_CWORD=$(($# - 2)); _furrow; echo "${COMPREPLY[@]}"'
        completion = self.prefix / "share/bash-completion/completions/furrow"
        return self.call("bash", "-c", script, "bash", completion, self.prefix / "bin/furrow", *words).split()

    def test_completion_offers_commands_options_and_values(self) -> None:
        self.assertEqual(self.complete("pl"), ["plan", "planners"])
        self.assertEqual(self.complete("--ver"), ["--version"])
        self.assertEqual(self.complete("size", "farm.yaml", "--conf"), ["--confidence"])
        self.assertEqual(self.complete("check", "--conf"), [])
        self.assertEqual(self.complete("run", "--engine", "c"), ["calendar"])

    def test_public_headers_need_only_each_other_and_the_standard_library(self) -> None:
        root = self.prefix / "include/furrow"
        self.assertTrue((root / "sim/model/plugin.hpp").is_file())
        for header in root.rglob("*.hpp"):
            for name in re.findall(r'#include [<"](.*)[>"]', header.read_text()):
                with self.subTest(header=str(header.relative_to(root))):
                    self.assertTrue(re.fullmatch(r"[a-z_]+", name) or (root / name).is_file(), name)

    def test_another_project_links_the_libraries_and_builds_a_plugin(self) -> None:
        shutil.copytree(SOURCE / "tests/install/consumer", self.folder / "consumer")
        self.call("cmake", "-S", "consumer", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.call("cmake", "--build", "build")
        (self.folder / "mowing.yaml").write_text(SCENARIO)
        self.assertEqual(self.call("build/finishing_time", "mowing.yaml"), "23 min 20 s\n")

        example = self.prefix / "share/furrow/examples/wheat-season.yaml"
        summary = self.call(self.prefix / "bin/furrow", "run", example, "-n", 5, "--json",
                            "--plugin", "build/liblast_in_line.so", "--set", "planners.dispatch=last-in-line")
        self.assertEqual(json.loads(summary)["failed"], 0)


if __name__ == "__main__":
    main()
