"""The files of tests/cases/flow and tests/cases/verilog.

.ci/newer_yosys.sh repeats every class with YosysCases in its name on the newest Yosys.
"""
import re
import shutil

from xilinx import LIBRARY
from yosys.flow import CASES, FlowTest


class YosysCasesTest(FlowTest):
    def netlist(self, name, *options, output="out.v"):
        shutil.copytree(CASES, self.folder, dirs_exist_ok=True)
        self.assertIn("verified", self.flow(f"{name}.v", "--verify", "-o", output, *options))
        return self.read(output).decode()

    def test_angle_names(self):
        self.assertIn("\\r<0> ", self.netlist("angle_names", "--lut6-2"))

    def test_ascending_box(self):
        self.assertIn("LUT_TABLE u (", self.netlist("ascending_box", "--lut6-2"))

    def test_gate_loop(self):
        self.assertEqual(len(re.findall(r"LUT\d", self.netlist("gate_loop"))), 1)

    def test_kept_wires(self):
        netlist = self.netlist("kept_wires")
        self.assertIn("wire probe;", netlist)
        self.assertIn("wire unread;", netlist)

    def test_memory_between_luts(self):
        self.assertIn("RAM", self.netlist("memory_between_luts", "--lut6-2"))
        self.assert_no_loop()

    def test_placed_instance(self):
        netlist = self.netlist("placed_instance", "--lut6-2")
        self.assertIn(") placed (", netlist)
        self.assertIn('LOC = "SLICE_X3Y9"', netlist)

    def test_rom_parameter(self):
        netlist = self.netlist("rom_parameter", output="out.edif")
        self.assertLessEqual(set(re.findall(r"\(cellRef (\S+)", netlist)),
                             set(re.findall(r"\(cell (\S+)", netlist)))

    def test_shift_enable(self):
        self.assertIn("SRL16E", self.netlist("shift_enable", "--lut6-2"))


class VerilogYosysCasesTest(FlowTest):
    """One test for each file, whose comments tests/cases/README.md explains."""

    def check(self, path):
        text = path.read_text()

        def marks(name):
            return re.findall(rf"// {name}: (.*)", text)

        options = " ".join(marks("options")).split()
        if "// no-simulation" in text:
            said = self.flow(path, "--top", "top", "-o", "out.v", *options)
            netlist = self.read("out.v").decode()
        else:
            netlist, said = self.simulated(text, *options, name=path.name)
        self.assertIn("verified: ", said)
        for wanted, pattern in (mark.split(" ", 1) for mark in marks("count")):
            self.assertEqual(len(re.findall(pattern, netlist, re.MULTILINE)), int(wanted), pattern)
        for name in marks("instance"):
            self.assertRegex(netlist, rf" {name} +\(")
        if re.search(r"^ +(RAMB|DSP)", netlist, re.MULTILINE):
            self.run_program("yosys", "-q", "-e", "Resizing cell port", "-p",
                             f"{LIBRARY}; read_verilog out.v; hierarchy -top top")


for case in sorted(CASES.with_name("verilog").iterdir()):
    setattr(VerilogYosysCasesTest, f"test_{case.stem}", lambda self, path=case: self.check(path))
