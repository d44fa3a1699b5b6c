"""What passes a limit is refused, and takes little memory to refuse."""

from harness import FurrowTest, main
from oversized import cases, run_under_memory_cap


class Limits(FurrowTest):
    def test_each_limit_is_refused_under_a_memory_cap(self) -> None:
        for case in cases(self.folder):
            with self.subTest(case.name):
                done = run_under_memory_cap(case, self.folder)
                self.assertEqual(done.returncode, 2, done.stderr)
                self.assertIn(case.words, done.stderr)


if __name__ == "__main__":
    main()
