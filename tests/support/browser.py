"""Headless Chromium, for the tests of report.html."""

import json
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage",
]
DESKTOP = (1280, 900)
PHONE = (375, 740)


def program(name: str) -> str:
    path = shutil.which(name)
    if path is None:
        raise RuntimeError(f"{name} is not on PATH; ./quickstart packages installs it")
    return path


class Browser:
    def __init__(self) -> None:
        self.profile = tempfile.TemporaryDirectory(prefix="furrow-browser-", ignore_cleanup_errors=True)
        options: Any = webdriver.ChromeOptions()
        options.binary_location = program("chromium")
        # Chromium's sandbox refuses to start as root.
        for flag in [*FLAGS, f"--user-data-dir={self.profile.name}", *(["--no-sandbox"] if os.getuid() == 0 else [])]:
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver: Any = webdriver.Chrome(service=Service(program("chromedriver")), options=options)

    def close(self) -> None:
        self.driver.quit()
        self.profile.cleanup()

    def open(self, page: Path, size: tuple[int, int] = DESKTOP) -> None:
        self.driver.get("about:blank")
        self.messages()
        self.requests()
        screen = {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        self.driver.get(page.as_uri())

    def value(self, expression: str, *arguments: object) -> Any:
        return self.driver.execute_script(f"return {expression}", *arguments)

    def texts(self, selector: str) -> list[str]:
        return list(self.value("[...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector))

    def text(self, selector: str) -> str:
        [only] = self.texts(selector)
        return only

    def click(self, selector: str) -> None:
        self.driver.find_element("css selector", selector).click()

    def set(self, selector: str, attribute: str, value: object) -> None:
        """Moves a slider or picks from a menu."""
        self.driver.execute_script(
            """const control = document.querySelector(arguments[0]);
               control[arguments[1]] = arguments[2];
               for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind));""",
            selector, attribute, value)

    def messages(self) -> list[str]:
        """What the console got since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def requests(self) -> list[str]:
        """The addresses that pages asked for since the last call, without those that hold their own data."""
        events = [json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance")]
        asked = [event["params"]["request"] for event in events if event["method"] == "Network.requestWillBeSent"]
        return [request["url"] for request in asked if not request["url"].startswith("data:")]
