"""Within sim/fleet, includes go down the layers and never round in a circle."""

import re
import unittest
from graphlib import TopologicalSorter

from harness import SOURCE, main

FLEET = SOURCE / "sim" / "fleet"
LAYERS = ["state", "actions", "decisions", "loop", ""]  # From the bottom. The public files are at the top.


def layer_of(module: str) -> int:
    return LAYERS.index(module.rpartition("/")[0])


def includes_by_module() -> dict[str, set[str]]:
    """A header and its source file are one module."""
    modules: dict[str, set[str]] = {}
    for file in FLEET.rglob("*.[ch]pp"):
        module = str(file.relative_to(FLEET).with_suffix(""))
        included = re.findall(r'#\s*include\s*["<]sim/fleet/(.+)\.hpp', file.read_text())
        modules.setdefault(module, set()).update(other for other in included if other != module)
    return modules


class FleetLayers(unittest.TestCase):
    def test_no_include_goes_up(self) -> None:
        pairs = [(module, other) for module, others in includes_by_module().items() for other in others]
        self.assertIn(("decisions/worker", "actions/travel"), pairs)
        self.assertEqual([(module, other) for module, other in pairs if layer_of(other) > layer_of(module)], [])

    def test_no_includes_form_a_circle(self) -> None:
        modules = includes_by_module()
        self.assertCountEqual(TopologicalSorter(modules).static_order(), modules)  # A circle raises, and is named.

    def test_one_file_moves_transfers(self) -> None:
        move = r"\b(next|present|transfer)\.(call|answer|give_chase|meet|move_meeting|lose_taker|couple|close)\("
        movers = [str(file.relative_to(FLEET)) for file in FLEET.rglob("*.[ch]pp") if re.search(move, file.read_text())]
        self.assertEqual(movers, ["actions/transfer.cpp"])


if __name__ == "__main__":
    main()
