"""Correct, legal and truly counted netlists, for every method, architecture and input format."""
from itertools import cycle, product

import circuits
from support import BUILT_IN, METHODS, ROOT, DualmapTest

ARCHITECTURES = [*BUILT_IN, "6,5,8,0,5", "5,4,6,1,3"]


class MappingTest(DualmapTest):
    def check_everywhere(self, network):
        # Three formats in turn over four methods: each meets every method and architecture.
        for (arch, method), suffix in zip(product(ARCHITECTURES, METHODS),
                                          cycle(["aig", "blif", "aag"])):
            with self.subTest(arch=arch, method=method, suffix=suffix):
                mapping = self.map_and_check(network, "--method", method, arch=arch, suffix=suffix)
                if method == "single":
                    self.assertEqual(mapping.netlist.pairs, [])

    def test_adder(self):
        self.check_everywhere(circuits.adder(24))

    def test_multiplier(self):
        self.check_everywhere(circuits.multiplier(4))

    def test_mux_trees(self):
        self.check_everywhere(circuits.mux_trees(selects=5, width=3))

    def test_random_logic(self):
        self.check_everywhere(circuits.random_logic(seed=1))

    def test_awkward_outputs(self):
        self.check_everywhere(circuits.awkward_outputs())

    def test_wires_are_free_and_a_second_polarity_adds_no_level(self):
        stats = self.map_and_check(circuits.awkward_outputs()).stats
        self.assertEqual((stats["luts"], stats["sites"], stats["depth"]), (3, 2, 1))

    def test_pairing_saves_sites_at_no_greater_depth(self):
        network = circuits.adder(24)
        for arch in BUILT_IN:
            single = self.map_and_check(network, "--method", "single", arch=arch).stats
            for method in ["full", "paper", "post-pack"]:
                with self.subTest(arch=arch, method=method):
                    paired = self.map_and_check(network, "--method", method, arch=arch).stats
                    self.assertLess(paired["sites"], single["sites"])
                    self.assertLessEqual(paired["depth"], single["depth"])

    def test_a_very_deep_circuit(self):
        network = circuits.adder(20000)
        self.write("deep.aig", network.encode("aig"))
        self.write("deep.blif", network.encode("blif"))
        for source in ["deep.aig", "deep.blif"]:
            written = self.dualmap(source, "--cuts", 4, "--sweeps", 4).stdout
            self.assertIn(b" y[20000]\n", written)

    def test_the_demo_circuit(self):
        self.write("mac8.blif", (ROOT / "bench/circuits/mac8.blif").read_bytes())
        self.dualmap("mac8.blif", "-o", "out.blif")
        self.assert_equivalent("mac8.blif", "out.blif")

    def test_the_proof_catches_a_wrong_gate(self):
        good = circuits.adder(4).encode("blif")
        bad = good.replace(b"\n111 1\n", b"\n110 1\n", 1)
        with self.assertRaisesRegex(AssertionError, "NOT EQUIVALENT"):
            self.assert_equivalent(self.write("good.blif", good), self.write("bad.blif", bad))
