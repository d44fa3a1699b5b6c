"""Every bundled example is understood, and runs."""

from harness import EXAMPLES, FurrowTest, main


class Examples(FurrowTest):
    def test_each_checks_and_runs(self) -> None:
        examples = sorted(EXAMPLES.rglob("*.yaml"))
        self.assertIn(EXAMPLES / "wheat-season.yaml", examples)
        for example in examples:
            with self.subTest(example=example.name):
                self.assertNotEqual(self.summary("check", example)["fields"], [])
                summary = self.summary("run", example, "-n", 4, "--no-sources")
                self.assertEqual(summary["failed"], 0, summary["failures"])
                self.assertGreater(summary["metrics"]["working_s"]["mean"], 0)


if __name__ == "__main__":
    main()
