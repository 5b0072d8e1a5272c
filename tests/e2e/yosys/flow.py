"""What the tests of dualmap-yosys share."""
import json

from support import DUALMAP, ROOT
from xilinx import LIBRARY, XilinxTest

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

    def assert_no_loop(self, *readers):
        self.yosys(LIBRARY, *readers, "read_verilog out.v", "scc -all_cell_types -expect 0 top")


def cells_of(module, prefix):
    return [cell for cell in module["cells"].values() if cell["type"].startswith(prefix)]
