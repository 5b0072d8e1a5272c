"""What the tests of dualmap-yosys share."""
import json
import re

from support import DUALMAP, ROOT
from xilinx import LIBRARY, XilinxTest

from generated_rtl.judge import Verdict, compare

FLOW = DUALMAP.with_name("dualmap-yosys")
CASES = ROOT / "tests/cases/flow"


class FlowTest(XilinxTest):
    def flow(self, *arguments, status=0, program=FLOW):
        return self.run_program(program, *arguments, status=status).stderr.decode()

    def source(self, text, name="top.v"):
        return self.write(name, text.encode())

    def verified(self, text, *options):
        """Returns the top module of the netlist, as JSON."""
        self.assertIn("verified", self.flow(self.source(text), "--verify", "-o", "out.json",
                                            *options))
        modules = json.loads(self.read("out.json"))["modules"].values()
        return next(module for module in modules if "top" in module["attributes"])

    def simulated(self, text, *options, name="top.v"):
        """Has Icarus judge the netlist. Returns it, and what the flow said."""
        said = self.flow(self.source(text, name), "--top", "top", "-o", "out.v", *options)
        netlist = self.read("out.v").decode()
        outcome = compare(self.folder / name, netlist)
        self.assertEqual(outcome.verdict, Verdict.RIGHT, outcome.detail)
        return netlist, said

    def has_slang(self):
        return b" read_slang " in self.run_program("yosys", "-p", "help").stdout

    def assert_no_loop(self, *readers):
        self.yosys(LIBRARY, *readers, "read_verilog out.v", "scc -all_cell_types -expect 0 top")


def cells_of(module, prefix):
    return [cell for cell in module["cells"].values() if cell["type"].startswith(prefix)]


def count(netlist, prefix):
    """The cells of such a type in Verilog."""
    return len(re.findall(rf"^ +{prefix}", netlist, re.MULTILINE))
