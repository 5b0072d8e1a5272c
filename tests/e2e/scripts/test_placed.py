"""bench/placed.py, with a stand-in for VPR."""
from support import DUALMAP, ROOT, DualmapTest

PAGE = "<!-- begin {0} -->\n<!-- end {0} -->\n"
COUNTER = (".model c\n.inputs clk a b\n.outputs q\n.latch d q re clk 0\n"
           ".names a b q d\n111 1\n.end\n")
FAKE_VPR = """#!/bin/sh
grep -q ' re clk ' "$2" || exit 1
echo 'Netlist clb blocks: 3.'
echo 'Total wirelength: 50, average net length: 2'
echo 'Final critical path: 1.5 ns, Fmax: 666 MHz'
"""


class Placed(DualmapTest):
    def table(self, name, *options):
        (self.folder / "docs").mkdir()
        page = {"alm": "docs/abc9.md", "datapath": "docs/datapaths.md"}.get(
            name, "docs/placement.md")
        self.write(page, PAGE.format(name).encode())
        self.run_program(ROOT / "bench/placed.py", name, ".", "--programs", DUALMAP.parent,
                         "--root", ".", *options)
        return self.read(page).decode()

    def test_vpr_gets_clocked_netlists_and_its_figures_are_divided(self):
        self.write("counter.blif", COUNTER.encode())
        self.write("vpr.tsv", b"circuit\tonce_clusters\tonce_wire\tonce_ps\tten_clusters\tten_wire"
                              b"\tten_ps\ncounter\t4\t100\t1000\t3\t25\t3000\n")
        self.write("vpr", FAKE_VPR.encode())
        (self.folder / "vpr").chmod(0o755)
        page = self.table("vpr", "--vpr", "vpr", "--xml", "chip.xml")
        self.assertIn("`once` | 0.750 | 0.500 | 1.500 |", page)
        self.assertIn("`ten` | 1.000 | 2.000 | 0.500 |", page)

    def test_slices_divides_by_each_placers_column(self):
        self.write("gate.v", b"module gate(input a, b, output y); assign y = a & b; endmodule\n")
        self.write("reference.tsv", b"circuit\tsilicon\tnextpnr\tperiod\ngate\t2\t4\t462\n")
        page = self.table("slices")
        self.assertIn("| No options | 0.500 (0.50) | 2.000 (2.00) |", page)
        self.assertIn("nextpnr` | 0.250 (0.25) | 2.000 (2.00) |", page)

    def test_datapath_lists_each_design_and_the_worst_ratio(self):
        for name in ("one", "two"):
            self.write(f"{name}.v", b"module t(input a, b, output y); assign y = a & b; endmodule")
        self.write("reference.tsv",
                   b"circuit\tsilicon\tnextpnr\tperiod\none\t1\t1\t924\ntwo\t4\t1\t924\n")
        page = self.table("datapath")
        self.assertIn("| No options | 0.500 (1.00) | 1.000 (1.00) |", page)
        self.assertIn("| `two` | 1 | 4 | 924 | 924 |", page)

    def test_alm_divides_by_what_abc_makes(self):
        self.write("gate.v", b"module gate(input a, b, output y); assign y = a & b; endmodule\n")
        self.write("reference.tsv", b"circuit\ngate\n")
        self.assertIn("| No options | 1.000 | 1.000 |", self.table("alm"))
