"""Includes go one way, and each heavy library stays behind its door."""

import re
import unittest
from typing import Iterator

from harness import SOURCE, main

MAY_INCLUDE = {
    "sim": {"sim"},
    "planners": {"sim", "planners"},
    "scenarios": {"sim", "scenarios"},
    "reports": {"sim", "reports"},
    "api": {"sim", "planners", "scenarios", "reports", "api"},
    "apps": {"sim", "reports", "api", "apps"},
}

# All that an app may include besides its own files: the api's front, plain values, formatting, and signals.
FOR_APPS = r"api/\w+\.hpp|sim/model/.*|sim/study/(interrupt|limits)\.hpp|reports/(readable|text_table|version)\.hpp"

# The headers of a library, and the paths that may include them.
DOORS = {
    r"simgrid/|xbt/": ("sim/engine/",),
    r"Cbc|Cgl|Clp|Osi|Coin": ("planners/search/",),
    r"geos": ("planners/coverage/",),
    r"gdal|ogr|cpl_": ("scenarios/",),
    r"osmium/": ("scenarios/maps/osm_pbf.cpp",),
    r"yaml-cpp/": ("scenarios/",),
    r"expat": ("scenarios/text/xml_reader.cpp",),
    r"nlohmann/": ("scenarios/", "reports/"),
    r"CLI/": ("apps/cli/",),
    r"mpi\.h": ("apps/cli/",),
    r"Random123/": ("sim/random/",),
}


def includes(bracket: str) -> Iterator[tuple[str, str]]:
    """Each source file, with each header that it includes in quotes or in angle brackets."""
    for folder in MAY_INCLUDE:
        for file in (SOURCE / folder).rglob("*.[ch]pp"):
            for header in re.findall(rf'^\s*#\s*include\s*{bracket}([^">]+)', file.read_text(), re.MULTILINE):
                yield str(file.relative_to(SOURCE)), header


def top(path: str) -> str:
    return path.split("/")[0]


class Layers(unittest.TestCase):
    def test_includes_go_the_right_way(self) -> None:
        own = list(includes('"')) + [(file, header) for file, header in includes("<") if top(header) in MAY_INCLUDE]
        self.assertIn(("planners/make_plan.hpp", "sim/model/plan.hpp"), own)
        wrong = [(file, header) for file, header in own if top(header) not in MAY_INCLUDE[top(file)] or ".." in header]
        self.assertEqual(wrong, [])

    def test_each_app_works_through_the_api(self) -> None:
        used = [(file, header) for file, header in includes('"') if top(file) == "apps"]
        self.assertIn(("apps/cli/options.hpp", "api/furrow.hpp"), used)
        foreign = [(file, header) for file, header in used if header.split("/")[:2] != file.split("/")[:2]]
        self.assertEqual([pair for pair in foreign if not re.fullmatch(FOR_APPS, pair[1])], [])

    def test_the_api_neither_prints_nor_exits_nor_takes_signals(self) -> None:
        forbidden = r"fmt::print|\bf?(printf|puts)\(|std::c(out|err)|\bstd(out|err)\b|\b_?exit\(|signal\(|OnInterrupt"
        files = list((SOURCE / "api").rglob("*.[ch]pp"))
        self.assertNotEqual(files, [])
        self.assertEqual([file for file in files if re.search(forbidden, file.read_text())], [])

    def test_heavy_libraries_stay_behind_their_doors(self) -> None:
        foreign = list(includes("<"))
        for library, doors in DOORS.items():
            with self.subTest(library=library):
                users = [file for file, header in foreign if re.match(library, header)]
                self.assertNotEqual(users, [])
                self.assertEqual([file for file in users if not file.startswith(doors)], [])


if __name__ == "__main__":
    main()
