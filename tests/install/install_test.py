"""The tree that `cmake --install` makes, used from outside the checkout."""

import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from harness import BUILD, SOURCE, main
from installed import InstalledTest
from released import FIXTURES, copy_writable
from studies import FARM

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

    def test_the_installed_headers_are_those_listed_with_all_that_were_released(self) -> None:
        root = self.prefix / "include/furrow"
        installed = {str(file.relative_to(root)) for file in root.rglob("*") if file.is_file()}
        self.assertEqual(installed, set(re.findall(r"(?m)^\w.*", (SOURCE / "cmake/install/headers.txt").read_text())))
        self.assertEqual(set((FIXTURES / "headers.txt").read_text().split()) - installed, set())

    def test_each_header_compiles_alone(self) -> None:
        self.check_headers_compile_alone(self.prefix, precompiled=True)

    def test_the_released_headers_offer_the_released_names(self) -> None:
        code = [f'#include "{header}"' for header in (FIXTURES / "headers.txt").read_text().split()]
        for number, line in enumerate((FIXTURES / "names.txt").read_text().splitlines()):
            scope, *names = line.split()
            uses = " ".join(f"using {scope.rstrip('.:')}::{name};" for name in names)
            opening = f"struct Probe{number} : {scope[:-1]}" if scope.endswith(".") else f"namespace probe{number}"
            code.append(f"{opening} {{ {uses} }};")
        (self.folder / "names.cpp").write_text("\n".join(code))
        self.call("c++", "-std=c++20", f"-I{self.prefix}/include/furrow", "-fsyntax-only", "names.cpp")

    def test_the_documented_study_is_the_one_that_is_built(self) -> None:
        program = (SOURCE / "tests/install/consumer/size_fleet.cpp").read_text()
        self.assertIn(f"```cpp\n{program}```", (SOURCE / "docs/library.md").read_text())
        self.assertLess(program.count("\n"), 20)

    def test_another_project_links_the_libraries_and_builds_a_plugin(self) -> None:
        """It asks for version 0.1, and two of its programs are as they were then."""
        shutil.copytree(SOURCE / "tests/install/consumer", self.folder / "consumer")
        self.call("cmake", "-S", "consumer", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.call("cmake", "--build", "build")
        (self.folder / "mowing.yaml").write_text(SCENARIO)
        self.assertEqual(self.call("build/finishing_time", "mowing.yaml"), "23 min 20 s\n")

        example = self.prefix / "share/furrow/examples/wheat-season.yaml"
        summary = self.call(self.prefix / "bin/furrow", "run", example, "-n", 5, "--json",
                            "--plugin", "build/liblast_in_line.so", "--set", "planners.dispatch=last-in-line")
        self.assertEqual(json.loads(summary)["failed"], 0)
        self.check_sizing_gives_the_commands_bytes()
        self.check_a_released_result_replays_with_the_rebuilt_plugin()

    def check_sizing_gives_the_commands_bytes(self) -> None:
        (self.folder / "farm.yaml").write_text(FARM)
        printed = self.call("build/size_fleet")
        summary = self.summary("size", "farm.yaml", "--vary", "fleet.trailer.count=1..6", "--deadline", "9h",
                               "-n", 100, "-o", "command")
        self.assertIsNotNone(summary["best"])
        self.assertEqual(printed.splitlines()[0], summary["answer"])
        for name in ("summary.json", "replications.csv", "plan.json", "plan.geojson", "report.html"):
            saved, written = (self.folder / folder / name for folder in ("sizing", "command"))
            self.assertTrue(saved.read_bytes() == written.read_bytes(), name)

    def check_a_released_result_replays_with_the_rebuilt_plugin(self) -> None:
        copy_writable(FIXTURES, self.folder / "released")
        shutil.copy(self.folder / "build/liblast_in_line.so", self.folder / "released")
        done = self.furrow("replay", "released/results/plugin", "--no-report")
        self.assertIn("Replication", done.stdout)
        self.assertNotIn("correction", done.stderr)


if __name__ == "__main__":
    main()
