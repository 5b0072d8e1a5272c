"""Today's programs on the files and commands of each release. See tests/released/README.md."""
import json
import shutil
from collections.abc import Iterator
from pathlib import Path

from support import DUALMAP, ROOT, DualmapTest

RELEASED = ROOT / "tests/released"
TOP = b"""`include "result.vh"
module top(input [`WIDTH-1:0] a, output [1:0] y);
  assign y = `RESULT;
endmodule
"""


class ReleasedTest(DualmapTest):
    def stored_sets(self, name: str) -> Iterator[Path]:
        """Moves into a copy of each folder that holds a file of this name."""
        copy = shutil.copytree(RELEASED, self.folder / "released")
        folders = [file.parent for file in sorted(copy.rglob(name))]
        self.assertTrue(folders)
        for folder in folders:
            self.folder = folder
            yield folder.relative_to(copy)

    def run_commands(self, program: str) -> None:
        rows = [line.split("\t") for line in self.read("options.tsv").decode().splitlines()]
        commands = [row[1].split() for row in rows if row[0] == program]
        self.assertTrue(commands)
        for arguments in commands:
            with self.subTest(self.folder.name, arguments=arguments):
                self.run_program(DUALMAP.with_name(program), *arguments)

    def architecture(self) -> str:
        [file] = self.folder.glob("architecture.*")
        return file.name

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
        for _ in self.stored_sets("options.tsv"):
            self.run_commands("dualmap")

    def test_the_flow_accepts_every_option(self) -> None:
        for _ in self.stored_sets("options.tsv"):
            (self.folder / "headers").mkdir()
            self.write("headers/result.vh", b"`define RESULT {&a, ^a}\n")
            self.write("top.v", TOP)
            self.run_commands("dualmap-yosys")

    def test_the_statistics_keep_their_keys_and_types(self) -> None:
        for place in self.stored_sets("stats.json"):
            self.dualmap("source.blif", "-a", self.architecture(), "--critical-path",
                         "-o", "new.blif", "--stats", "new.json", "--csv", "new.csv")
            stored, today = (json.loads(self.read(name)) for name in ("stats.json", "new.json"))
            self.assert_keeps_shape(stored, today, f"{place}/stats")
            for key in ("format_version", "design"):
                self.assertEqual(today[key], stored[key], place)
            self.assertEqual(today["architecture"] | stored["architecture"], today["architecture"])
            header = self.read("table.csv").splitlines()[0]
            self.assertEqual(self.read("new.csv")[:len(header)], header, place)

    def test_the_stored_netlists_are_counted_as_before(self) -> None:
        for place in self.stored_sets("check.json"):
            done = self.dualmap("check", "source.blif", "mapped.blif", "-a", self.architecture(),
                                "--stats", "-")
            stored, today = json.loads(self.read("check.json")), json.loads(done.stdout)
            self.assertGreater(stored["pairs"], 0, place)
            self.assert_keeps_shape(stored, today, f"{place}/check")
            self.assertEqual({key: today[key] for key in stored}, stored, place)
