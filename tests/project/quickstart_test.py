"""How ./quickstart installs packages, with stand-ins for the system's tools."""

import os
import subprocess

from harness import SOURCE, FurrowTest, main


class Quickstart(FurrowTest):
    def install(self, group: str, missing: str, user: int = 0) -> tuple["subprocess.CompletedProcess[str]", list[str]]:
        """Returns the run, and the calls that it made of sudo and apt-get."""
        calls = self.folder / "calls"
        calls.touch()
        for tool, code in {
            "id": f"echo {user}",
            "dpkg-query": f'case " {missing} " in *" $3 "*) exit 1 ;; *) echo installed ;; esac',
            "apt-get": f'echo "apt-get $*" >> "{calls}"',
            "sudo": f'echo sudo >> "{calls}"; "$@"',
        }.items():
            (self.folder / tool).write_text(f"#!/bin/sh\n{code}\n")
            (self.folder / tool).chmod(0o755)
        environment = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}
        done = subprocess.run([SOURCE / "quickstart", "packages", group], env=environment, capture_output=True,
                              text=True, check=False)
        return done, calls.read_text().splitlines()

    def test_it_names_and_installs_only_what_the_group_lacks(self) -> None:
        done, calls = self.install("build", missing="g++ mold chromium")
        self.assertEqual(done.stdout, "Installing with apt-get: g++ mold\n")
        self.assertEqual(calls, ["apt-get update -q", "apt-get install -qy --no-install-recommends g++ mold"])

    def test_it_uses_sudo_when_not_root(self) -> None:
        done, calls = self.install("test", missing="chromium", user=1000)
        self.assertEqual(done.stdout, "Installing with sudo apt-get: chromium\n")
        self.assertEqual(calls[::2], ["sudo", "sudo"])

    def test_it_asks_for_nothing_when_nothing_is_missing(self) -> None:
        done, calls = self.install("libraries", missing="", user=1000)
        self.assertEqual((done.returncode, calls), (0, []))

    def test_it_refuses_an_unknown_group(self) -> None:
        done, calls = self.install("tests", missing="chromium")
        self.assertEqual((done.returncode, done.stderr, calls), (2, "packages.txt has no group 'tests'.\n", []))


if __name__ == "__main__":
    main()
