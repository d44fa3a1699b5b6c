"""Has a released Furrow write the fixtures of its folder: write_fixtures.py PREFIX FOLDER.

PREFIX is where that release is installed, and FOLDER already holds the scenarios. Needs Universal Ctags.
"""

import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

# The manifests hold absolute paths, as a user's do. These lead nowhere, as if the folder had come from elsewhere.
FIRST_HOME = "/home/farmer/harvest"
QUICK = ("--engine", "calendar", "--no-report", "-q", "-j", "1")
RUN = ("run", "farm.yaml", "-n", "36", "--deadline", "4h", *QUICK)
COMPARE = ("compare", "meadow.yaml", "--vary", "fleet.mower.work_speed=2m/s,3m/s", "-n", "6", *QUICK)
SIZE = ("size", "farm.yaml", "--vary", "fleet.trailer.count=1", "--deadline", "9h", "-n", "8", *QUICK)
# Room for the plan and two thirds of the run's batches: the study then stops as it does on a full disk.
ROOM = 9000


def offered_names(headers: Path) -> list[str]:
    """Each public name, with a dot in place of the last :: where it is a member of a class."""
    tags = subprocess.run(["ctags", "-R", "--output-format=json", "--language-force=C++", "--kinds-C++=cefgmpstvx",
                           "--fields=+aZ", "--fields-C++=+{template}", "--extras=-{anonymous}", "-f", "-", headers],
                          capture_output=True, text=True, check=True).stdout
    found = [tag for tag in map(json.loads, tags.splitlines()) if tag["_type"] == "tag" and "scope" in tag]
    classes = [tag for tag in found if tag["kind"] in ("class", "struct", "enum")]
    unnameable = tuple(f"{tag['scope']}::{tag['name']}::" for tag in classes
                       if "template" in tag or tag.get("access", "public") != "public")
    names = set()
    for tag in found:
        scope, name = tag["scope"], tag["name"]
        special = name.startswith(("~", "operator")) or scope.endswith(f"::{name}") or name == "members"
        if special or tag.get("access", "public") != "public" or f"{scope}::".startswith(unnameable):
            continue
        if tag["scopeKind"] in ("namespace", "enum", "class", "struct"):
            names.add(scope + ("." if tag["scopeKind"] in ("class", "struct") else "::") + name)
    return sorted(names)


def write(prefix: Path, folder: Path) -> None:
    def furrow(*arguments: str, room: int = resource.RLIM_INFINITY) -> int:
        return subprocess.run([str(prefix / "bin/furrow"), *arguments], cwd=folder, stdout=subprocess.DEVNULL,
                              check=room == resource.RLIM_INFINITY,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))).returncode

    furrow(*RUN, "-o", "results/run")
    furrow(*COMPARE, "-o", "results/compare")
    furrow(*SIZE, "-o", "results/size")
    assert furrow(*RUN, "-o", "results/stopped", room=ROOM) == 1
    for shard in ("1/2", "2/2"):
        furrow(*COMPARE, "--shard", shard, "-o", "results/parts")
    with tempfile.TemporaryDirectory() as build:
        source = Path(__file__).resolve().parents[1] / "install/consumer/last_in_line.cpp"
        plugin = f"{build}/liblast_in_line.so"
        subprocess.run(["c++", "-std=c++20", "-shared", "-fPIC", f"-I{prefix}/include/furrow", source,
                        prefix / "lib/libfurrow_sim.a", "-lfmt", "-o", plugin], check=True)
        furrow("run", "farm.yaml", "-n", "3", *QUICK, "--plugin", plugin, "--set", "planners.dispatch=last-in-line",
               "-o", "results/plugin")
        for manifest in folder.rglob("manifest.json"):
            manifest.write_text(manifest.read_text().replace(str(folder), FIRST_HOME).replace(build, FIRST_HOME))

    headers = prefix / "include/furrow"
    (folder / "headers.txt").write_text("".join(sorted(f"{h.relative_to(headers)}\n" for h in headers.rglob("*.hpp"))))
    # One line for each scope: "furrow::Job. entry exit field path".
    scopes: dict[str, list[str]] = {}
    for name in offered_names(headers):
        cut = max(name.rfind("."), name.rfind(":")) + 1
        scopes.setdefault(name[:cut], []).append(name[cut:])
    (folder / "names.txt").write_text("".join(f"{scope} {' '.join(names)}\n" for scope, names in scopes.items()))


if __name__ == "__main__":
    write(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
