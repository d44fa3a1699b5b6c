"""The size of a scenario's report and the time that Chromium takes to open it. Usage: report.py SCENARIO"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))

from browser import Browser  # noqa: E402
from harness import FURROW  # noqa: E402

OPENINGS = 5


def write_report(scenario: str, replications: int, folder: Path) -> Path:
    command = [str(FURROW), "run", scenario, "-n", str(replications), "--engine", "calendar", "-o", str(folder)]
    subprocess.run(command, check=True, capture_output=True)
    return folder / "report.html"


def seconds_to_open(browser: Browser, page: Path) -> float:
    """From asking for the file until the frame after the one with the map and every chart."""
    browser.open(page)
    after_paint = "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](performance.now())))"
    return float(browser.driver.execute_async_script(after_paint)) / 1000


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="furrow-report-") as scratch:
        for replications in [100, 2000]:
            page = write_report(sys.argv[1], replications, Path(scratch) / str(replications))
            print(f"{replications} replications: {page.stat().st_size / 1e6:.2f} MB")
        browser = Browser()
        try:
            times = [seconds_to_open(browser, page) for _ in range(OPENINGS)]
        finally:
            browser.close()
    print(f"Opens in {statistics.median(times):.2f} s (median of {OPENINGS}; the slowest took {max(times):.2f} s)")


if __name__ == "__main__":
    main()
