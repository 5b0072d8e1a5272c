"""Today's programs on the files and commands of a release. See tests/released/README.md."""
import json
import shutil

from support import DUALMAP, ROOT, DualmapTest

RELEASED = ROOT / "tests/released"
TOP = b"""`include "result.vh"
module top(input [`WIDTH-1:0] a, output [1:0] y);
  assign y = `RESULT;
endmodule
"""


class ReleasedTest(DualmapTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(RELEASED, self.folder, dirs_exist_ok=True)

    def run_commands(self, program: str) -> None:
        rows = [line.split("\t") for line in self.read("options.tsv").decode().splitlines()]
        commands = [row[1].split() for row in rows if row[0] == program]
        self.assertTrue(commands)
        for arguments in commands:
            with self.subTest(arguments=arguments):
                self.run_program(DUALMAP.with_name(program), *arguments)

    def assert_keeps_shape(self, stored: object, today: object, place: str) -> None:
        """Keys may be added. JSON has one type of number."""
        numbers = (int, float)
        self.assertIn(type(today), numbers if type(stored) in numbers else [type(stored)], place)
        if isinstance(stored, dict):
            for key, value in stored.items():
                self.assertIn(key, today, place)
                self.assert_keeps_shape(value, today[key], f"{place}.{key}")
        elif isinstance(stored, list):
            self.assertTrue(today, place)
            for element in today:
                self.assert_keeps_shape(stored[0], element, f"{place}[]")

    def test_dualmap_accepts_every_option(self) -> None:
        self.run_commands("dualmap")

    def test_the_flow_accepts_every_option(self) -> None:
        (self.folder / "headers").mkdir()
        self.write("headers/result.vh", b"`define RESULT {&a, ^a}\n")
        self.write("top.v", TOP)
        self.run_commands("dualmap-yosys")

    def test_the_statistics_keep_their_keys_and_types(self) -> None:
        self.dualmap("source.blif", "-a", "architecture.toml", "--critical-path", "-o", "new.blif",
                     "--stats", "new.json", "--csv", "new.csv")
        stored, today = (json.loads(self.read(name)) for name in ("stats.json", "new.json"))
        self.assert_keeps_shape(stored, today, "stats")
        for key in ("format_version", "design"):
            self.assertEqual(today[key], stored[key])
        self.assertEqual(today["architecture"] | stored["architecture"], today["architecture"])
        header = self.read("table.csv").splitlines()[0]
        self.assertEqual(self.read("new.csv")[:len(header)], header)

    def test_the_stored_netlist_is_counted_as_before(self) -> None:
        done = self.dualmap("check", "source.blif", "mapped.blif", "-a", "architecture.toml",
                            "--stats", "-")
        stored, today = json.loads(self.read("check.json")), json.loads(done.stdout)
        self.assertGreater(stored["pairs"], 0)
        self.assert_keeps_shape(stored, today, "check")
        self.assertEqual({key: today[key] for key in stored}, stored)
