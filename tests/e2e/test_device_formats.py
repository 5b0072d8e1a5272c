"""The Xilinx formats, as Yosys reads them."""
import json

import circuits
from xilinx import LIBRARY, XilinxTest

READERS = {"verilog": "read_verilog", "xilinx-blif": "read_blif"}
GATE = b".model gate\n.inputs a b\n.outputs y\n.names a b y\n11 1\n"

NAMES = """.model odd.top
.inputs wire a[0] größe 1 both
.outputs module y(2) y(2) both one copy
.names wire a[0] größe module
111 1
.names 1 both y(2)
10 1
.names one
1
.names wire copy
1 1
""".encode()

LATCHES = b""".model latches
.inputs c d
.outputs q0 q1 q2 q3
.latch d q0 re c 1
.latch d q1 fe c 0
.latch d q2 ah c 2
.latch d q3 al c 1
"""

BOXES = b""".model boxes
.inputs a b
.outputs y z
.names one
1
.subckt memory A[0]=a A[1]=b A[2]=one Q[1]=y
.cname first
.attr note "two \\"quoted\\" words"
.param TAPS 0101
.param MODE "fast"
.subckt memory A[0]=b A[1]=a A[2]=a Q[0]=z
.cname z
.end
.model memory
.inputs A[0] A[1] A[2] unused
.outputs Q[0] Q[1]
.blackbox
.end
"""


class DeviceFormatTest(XilinxTest):
    def convert(self, text, top, form="verilog", flags=""):
        self.dualmap(self.write("in.blif", text), "--format", form, "-o", "out")
        return self.load(top, f"{READERS[form]} {flags} out")

    def refusal(self, text, *options, status):
        done = self.dualmap("-", *options, stdin=text, status=status)
        self.assertEqual(done.stdout, b"")
        return done.stderr.decode()

    def test_cells_are_equivalent_and_fill_the_reported_sites(self):
        network = circuits.multiplier(5)
        source = self.write("in.blif", network.encode("blif"))
        for form, reader in READERS.items():
            for style in [], ["--lut6-2"]:
                with self.subTest(form=form, style=style):
                    self.dualmap(source, "--format", form, *style, "--effort", "fast", "-o", "out",
                                 "--stats", "stats.json")
                    stats = json.loads(self.read("stats.json"))
                    self.assertGreater(stats["pairs"], 0)
                    self.assertEqual(b"LUT6_2" in self.read("out"), bool(style))
                    self.flatten_luts(network.name, f"{reader} out", "flat.blif")
                    self.assert_equivalent(source, "flat.blif")
                    module = self.load(network.name, LIBRARY, f"{reader} out",
                                       f"hierarchy -top {network.name} -purge_lib",
                                       "scc -all_cell_types -expect 0")
                    self.assertEqual(self.count_sites(module), stats["sites"])

    def test_ports_keep_their_names_and_order(self):
        ports = self.convert(NAMES, "odd.top")["ports"]
        self.assertEqual([port["direction"] for port in ports.values()],
                         ["input"] * 4 + ["inout"] + ["output"] * 4)
        self.assertEqual(ports["one"]["bits"], ["1"])
        self.assertEqual(ports["copy"]["bits"], ports["wire"]["bits"])
        self.assertIn("\\größe ".encode(), self.read("out"))
        self.run_program("iverilog", "-i", "-t", "null", "out")
        self.assertEqual(list(ports), list(self.convert(NAMES, "odd.top", "xilinx-blif")["ports"]))

    def test_latches_become_cells(self):
        module = self.convert(LATCHES, "latches")
        nets = {port["bits"][0]: name for name, port in module["ports"].items()}
        cells = {nets[cell["connections"]["Q"][0]]: (cell["type"], cell["parameters"])
                 for cell in module["cells"].values()}
        self.assertEqual(cells, {"q0": ("FDRE", {"INIT": "1"}),
                                 "q1": ("FDRE", {"INIT": "0", "IS_C_INVERTED": "1"}),
                                 "q2": ("LDCE", {"INIT": "x"}),
                                 "q3": ("LDCE", {"INIT": "1", "IS_G_INVERTED": "1"})})
        self.yosys(LIBRARY, "read_verilog out", "hierarchy -check -top latches")

    def test_boxes_keep_buses_and_annotations(self):
        module = self.convert(BOXES, "boxes")
        a, b, y, _ = (port["bits"][0] for port in module["ports"].values())
        first = module["cells"]["first"]
        self.assertEqual(first["connections"]["A"], [a, b, "1"])
        self.assertEqual(first["connections"]["Q"][1:], [y])
        self.assertEqual(first["parameters"], {"MODE": "fast", "TAPS": "0101"})
        self.assertEqual(first["attributes"]["note"], 'two "quoted" words')
        self.assertEqual(len(module["cells"]), 2)
        module = self.convert(BOXES.replace(b".cname z\n", b""), "boxes", "xilinx-blif")
        self.assertEqual(module["cells"]["first"]["parameters"], first["parameters"])
        self.assertNotIn(b".blackbox", self.read("out"))

    def test_what_verilog_cannot_say_is_refused(self):
        for text, cause in [(LATCHES.replace(b"re c", b""), "'q0' has no clock"),
                            (LATCHES.replace(b"re c", b"re NIL"), "'q0' has no clock"),
                            (LATCHES.replace(b"re c", b"as c"), "'q0' is asynchronous"),
                            (BOXES.replace(b"0101", b"1);"), "parameter 'TAPS'")]:
            with self.subTest(cause=cause):
                self.assertIn(cause, self.refusal(text, "--format", "verilog", status=1))
                self.dualmap("-", "--format", "xilinx-blif", stdin=text)

    def test_pairs_that_no_site_holds_are_refused(self):
        for options, hint in [(["-a", "versal"], "versal-device"),
                              (["-a", "6,5,8,0,5"], "8 inputs"),
                              (["-a", "6,5,6,0,5", "--lut6-2"], "LUT6_2")]:
            with self.subTest(options=options):
                self.assertIn(hint, self.refusal(GATE, "--format", "verilog", *options, status=2))
                self.dualmap("-", "--format", "verilog", "--method", "single", *options, stdin=GATE)
        self.dualmap("-", "--format", "verilog", "-a", "6,5,6,0,5", stdin=GATE)
        self.assertIn("--format", self.refusal(GATE, "--lut6-2", status=2))

    def test_the_suffix_chooses_verilog_unless_a_format_is_given(self):
        for name, options, start in [("a.v", [], b"module"), ("b.V", [], b"module"),
                                     ("c.v", ["--format", "blif"], b".model")]:
            self.dualmap("-", "-o", name, *options, stdin=GATE)
            self.assertTrue(self.read(name).startswith(start), name)
