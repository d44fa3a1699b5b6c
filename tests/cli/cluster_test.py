"""MPI ranks and shards write the bytes of one process."""

import contextlib
import json
import os
import shutil
import signal
import unittest

from harness import main
from studies import COMPARE, FARM, SIZE, StudyTest, children

RUN = ("run", "farm.yaml", "-n", "50", "--precision", "1%", "--deadline", "7h", "--engine", "calendar", "--no-report")


def mpirun(ranks: int) -> tuple[str, ...]:
    """Ranks on this machine that talk over TCP, as on a cluster, but on the loopback interface alone."""
    return ("mpirun", "-n", str(ranks), "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
            "--mca", "pml", "ob1", "--mca", "btl", "self,tcp", "--mca", "btl_tcp_if_include", "lo",
            "--mca", "oob_tcp_if_include", "lo")


@unittest.skipUnless(shutil.which("mpirun"), "no mpirun")
class Ranks(StudyTest):
    def on_ranks(self, ranks: int, *arguments: object, code: int = 0) -> tuple[str, str]:
        process = self.start(*arguments, launcher=mpirun(ranks))
        output, errors = process.communicate(timeout=300)
        self.assertEqual(process.returncode, code, errors)
        return output, errors

    def test_compare_and_size(self) -> None:
        for name, command in (("compare", (*COMPARE, "--engine", "simgrid", "-n", "9")), ("size", SIZE)):
            with self.subTest(name):
                alone = self.summary(*command, "-o", name)
                self.assertEqual(json.loads(self.on_ranks(2, *command, "-o", f"{name}-mpi", "--json")[0]), alone)
                self.assert_same(f"{name}-mpi", self.figures(name))
                self.assertEqual(json.loads((self.folder / f"{name}-mpi/manifest.json").read_text())["ranks"], 2)

    def test_a_stopped_run_resumes_on_another_number_of_ranks(self) -> None:
        command = ("run", "farm.yaml", "-n", 20_000, "--engine", "calendar", "--no-report")
        process = self.start(*command, "-o", "out", launcher=mpirun(2))
        self.wait_for_work("out")
        self.stop_ranks(process.pid)
        process.communicate()
        self.assertFalse((self.folder / "out").exists())
        self.on_ranks(3, *command, "-o", "out", "--resume")
        self.furrow(*command, "-o", "alone")
        self.assert_same("out", self.figures("alone"))

    def test_bad_input_is_reported_once(self) -> None:
        errors = self.on_ranks(2, "run", "farm.yaml", "--set", "fleet.trailer.cuont=1", code=2)[1]
        self.assertEqual(errors.count("furrow: "), 1)

    @staticmethod
    def stop_ranks(launcher: int) -> None:
        """As a batch system does at a job's time limit."""
        for process in children(launcher):
            with contextlib.suppress(ProcessLookupError):
                os.kill(process, signal.SIGTERM)


class Shards(StudyTest):
    def test_merged_shards_equal_one_process(self) -> None:
        for name, command, shards in (("run", RUN, ("1/2", "2/2")), ("compare", COMPARE, ("0/2", "1/2")),
                                      ("size", SIZE, ("2/2", "1/2"))):
            with self.subTest(name):
                self.furrow(*command, "-o", name)
                for shard in shards:
                    self.furrow(*command, "--shard", shard, "-o", f"{name}-parts")
                self.furrow("merge", f"{name}-parts", "--no-report", "-o", f"{name}-merged")
                self.assert_same(f"{name}-merged", self.figures(name))

    def test_merge_refuses_missing_repeated_mismatched_and_damaged_shards(self) -> None:
        self.furrow(*RUN, "--shard", "1/2", "-o", "one")
        self.furrow(*RUN, "--shard", "2/2", "-o", "two")
        self.furrow(*RUN, "--shard", "2/2", "-o", "other", "--seed", 1)
        self.assertIn("missing: 2/2", self.furrow("merge", "one", code=2).stderr)
        self.assertIn("repeated", self.furrow("merge", "one", "two", "one/shard-1-of-2", code=2).stderr)
        self.assertIn("does not match", self.furrow("merge", "one", "other", code=2).stderr)

        (self.folder / "farm.yaml").write_text(FARM.replace("12 ha", "13 ha"))
        self.assertIn("farm.yaml has changed", self.furrow("merge", "one", "two", code=2).stderr)
        (self.folder / "farm.yaml").write_text(FARM)
        work = self.folder / "two/shard-2-of-2/shard.bin"
        work.write_bytes(work.read_bytes()[:-1])
        self.assertIn("damaged", self.furrow("merge", "one", "two", code=2).stderr)


if __name__ == "__main__":
    main()
