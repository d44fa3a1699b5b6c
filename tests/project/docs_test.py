"""The commands in the documentation run, and its links lead somewhere."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import BUILD, SOURCE, FurrowTest, main

PAGES = sorted([*SOURCE.glob("README.md"), *(SOURCE / "docs").rglob("*.md")])
BLOCK = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)


def prose(page: Path) -> str:
    return BLOCK.sub("", page.read_text())


def anchors(page: Path) -> set[str]:
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page: Path) -> list[str]:
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))
    return [target for target in targets if not re.match(r"[a-z]+:", target)]


def script(page: Path) -> str:
    """The page's sh blocks, in order. The quickstart is left out: it runs these tests."""
    text = "".join(code for language, code in BLOCK.findall(page.read_text()) if language == "sh")
    return re.sub(r"^ *\./quickstart.*\n", "", text, flags=re.MULTILINE)


class Docs(FurrowTest):
    def checkout(self, name: str) -> Path:
        """A folder that looks like the root of a built checkout, and is safe to write in."""
        root = self.folder / name
        shutil.copytree(SOURCE / "scenarios/examples", root / "scenarios/examples")
        (root / "build").mkdir()
        (root / "build/furrow").symlink_to(BUILD / "furrow")
        return root

    def test_commands_run(self) -> None:
        scripts = {page: script(page) for page in PAGES if script(page)}
        self.assertNotEqual(scripts, {})
        for page, commands in scripts.items():
            with self.subTest(page=page.name):
                root = self.checkout(page.stem)
                environment = {**os.environ, "PATH": f"{root / 'build'}:{os.environ['PATH']}"}
                done = subprocess.run(["bash", "-euxc", commands], cwd=root, env=environment, stdin=subprocess.DEVNULL,
                                      capture_output=True, text=True, timeout=600, check=False)
                self.assertEqual(done.returncode, 0, done.stderr[-2000:])

    def test_links_resolve(self) -> None:
        for page in PAGES:
            for link in links(page):
                with self.subTest(page=page.name, link=link):
                    path, _, anchor = link.partition("#")
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_leads_to_every_page(self) -> None:
        linked = {SOURCE / link.partition("#")[0] for link in links(SOURCE / "README.md")}
        self.assertEqual(set((SOURCE / "docs").glob("*.md")) - linked, set())


if __name__ == "__main__":
    main()
