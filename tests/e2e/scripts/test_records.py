"""bench/records.py, with tiny circuits for the suites."""
import sys

import circuits
from support import DUALMAP, ROOT, DualmapTest

# Two multiplexers of four inputs take 2 sites at depth 1. An AND of 41 cannot have depth 2.
RECORDS = ("circuit size_655 size_depth least_depth least_655\n"
           "muxes 4 3 1 5\nchain 8 3 1 9").replace(" ", "\t")


class RecordsTest(DualmapTest):
    def setUp(self):
        super().setUp()
        for suite in ("epfl", "mcnc", "iwls2005"):
            (self.folder / suite).mkdir()
        self.write("epfl/muxes.aig", circuits.mux_trees(selects=2, width=2).encode("aig"))
        self.write("epfl/chain.aig", circuits.and_chain(41).encode("aig"))
        self.write("mcnc/control.blif", circuits.and_chain(5).encode("blif"))
        self.write("iwls2005/design.aig", circuits.and_chain(5).encode("aig"))
        self.write("epfl/records.tsv", RECORDS.encode())

    def measure(self, table, *options):
        self.run_program(sys.executable, ROOT / "bench/records.py", table, ".", "--programs",
                         DUALMAP.parent, "--page", "records.md", *options)
        return self.read("records.md").decode()

    def test_each_circuit_stands_beside_its_records(self):
        page = self.measure("records", "--seconds", "0.2", "0.2")
        self.assertIn("| `muxes` | 2 / 1 | 4 / 3 | 0.50 | 2 | 2 | 5 / 1 |", page)
        self.assertIn("| 2 | missed | 9 / 1 |", page)
        self.assertIn("1 of 2 limits are met", page)

    def test_every_technique_can_be_left_out(self):
        page = self.measure("techniques", "--seeds", "1")
        self.assertIn("| Sums of products | 1.000 | 1.000 |", page)
        self.assertIn("| Speculation | 1.000 | none |", page)
