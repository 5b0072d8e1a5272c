"""Threads and vector instructions change the time, never the netlist."""
import hashlib
import os

from support import DUALMAP, DualmapTest

VARIANTS = [["-j", 2], ["-j", 3], ["-j", 8], ["-j", 2, "--no-simd"]]
# A sanitizer makes each run many times slower, and sees a fault with any number of threads.
if os.environ.get("DUALMAP_SANITIZED"):
    VARIANTS = [["-j", 3]]


class ThreadsTest(DualmapTest):
    def setUp(self):
        super().setUp()
        # Only a large circuit is mapped on several threads.
        self.run_program(DUALMAP.with_name("dualmap_generate"), 80_000, "--stages", 1,
                         "-o", "large.aig")
        self.circuit = "large.aig"

    def digest(self, *options):
        return hashlib.sha256(self.dualmap(self.circuit, "-q", *options).stdout).hexdigest()

    def assert_one_netlist(self, *options):
        expected = self.digest(*options, "-j", 1, "--verify")
        for variant in VARIANTS:
            with self.subTest(variant):
                self.assertEqual(self.digest(*options, *variant), expected)

    def test_fast_effort(self):
        self.assert_one_netlist("--effort", "fast")

    def test_default_effort(self):
        self.assert_one_netlist()

    def test_high_effort(self):
        self.assert_one_netlist("--effort", "high", "--sweeps", 4, "-a", "versal")

    def test_a_deep_circuit_is_shared_gate_by_gate(self):
        lanes, steps = 12, 450
        lines = [".model deep", ".inputs " + " ".join(f"n0_{lane}" for lane in range(lanes)),
                 ".outputs " + " ".join(f"n{steps}_{lane}" for lane in range(lanes))]
        for step in range(steps):
            for lane in range(lanes):
                inputs = " ".join(f"n{step}_{(lane + shift) % lanes}" for shift in (0, 1, 5))
                lines += [f".names {inputs} n{step + 1}_{lane}", "10- 1", "-11 1"]
        self.circuit = "deep.blif"
        self.write(self.circuit, "\n".join([*lines, ""]).encode())
        self.assert_one_netlist("--sweeps", 2)

    def test_paper_method(self):
        self.assert_one_netlist("--method", "paper", "--exact-rounds", 1)
