"""What the tests of Xilinx netlists share. Yosys's cell models say what a cell does."""
import json
import re
from collections import defaultdict

from support import DualmapTest

LIBRARY = "read_verilog -lib +/xilinx/cells_sim.v"


class XilinxTest(DualmapTest):
    def yosys(self, *commands):
        self.run_program("yosys", "-q", "-p", "; ".join(commands))

    def load(self, top, *commands):
        self.yosys(*commands, "write_json loaded.json")
        return json.loads(self.read("loaded.json"))["modules"][top]

    def flatten_luts(self, top, reader, result):
        """Writes BLIF in which the LUT cells have become gates."""
        self.yosys("read_verilog +/xilinx/cells_sim.v", reader, f"hierarchy -top {top}", "proc",
                   "flatten -wb", "techmap", "opt_expr", "opt_clean",
                   f"write_blif -noalias {result}")

    def count_sites(self, module):
        """Checks every LUTNM group on the way."""
        luts = [cell for cell in module["cells"].values()
                if re.fullmatch(r"LUT[1-6](_2)?|INV", cell["type"])]
        groups = defaultdict(list)
        for cell in luts:
            if "LUTNM" in cell["attributes"]:
                groups[cell["attributes"]["LUTNM"]].append(cell["connections"])
        for name, members in groups.items():
            self.assertEqual(len(members), 2, name)
            inputs = {bits[0] for pins in members for pin, bits in pins.items() if pin != "O"}
            self.assertLessEqual(len(inputs), 5, name)
        return len(luts) - len(groups)
