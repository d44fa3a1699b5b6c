"""How long an input past each limit takes to be refused, as a whole process under the memory cap."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))

from oversized import Case, cases, run_under_memory_cap  # noqa: E402


def seconds_to_refuse(case: Case, folder: Path) -> float:
    began = time.perf_counter()
    done = run_under_memory_cap(case, folder)
    if done.returncode != 2:
        sys.exit(f"{case.name} was not refused: {done.stderr}")
    return time.perf_counter() - began


def main() -> None:
    print("| Past the limit | Seconds, median of three |\n|---|---|")
    with tempfile.TemporaryDirectory() as name:
        for case in cases(Path(name)):
            print(f"| {case.name} | {statistics.median(seconds_to_refuse(case, Path(name)) for _ in range(3)):.2f} |")


if __name__ == "__main__":
    main()
