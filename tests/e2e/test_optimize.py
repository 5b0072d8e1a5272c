"""Restructuring with --optimize."""
import circuits
import test_cases
from support import DualmapTest


class OptimizeTest(DualmapTest):
    def test_results_are_equivalent_and_never_worse(self):
        for network in [circuits.adder(12), circuits.multiplier(5), circuits.mux_trees(4, 2),
                        circuits.random_logic(seed=3), circuits.awkward_outputs()]:
            for effort in ["fast", "default", "high"]:
                with self.subTest(network=network.name, effort=effort):
                    options = ["--effort", effort, "--sweeps", 4]
                    plain = self.map_and_check(network, *options).stats
                    stats = self.map_and_check(network, "--optimize", *options).stats
                    self.assertLessEqual((stats["depth"], stats["sites"]),
                                         (plain["depth"], plain["sites"]))

    def test_accepted_cases_pass_verification(self):
        for path in test_cases.ACCEPTED:
            with self.subTest(path.name):
                self.dualmap(path, "--optimize", "--verify")

    def test_threads_and_vector_instructions_change_nothing(self):
        source = self.write("in.aig", circuits.multiplier(24).encode("aig"))
        command = [source, "--optimize", "--sweeps", 2]
        expected = self.dualmap(*command, "-j", 1).stdout
        self.assertEqual(self.dualmap(*command, "-j", 3).stdout, expected)
        self.assertEqual(self.dualmap(*command, "--no-simd").stdout, expected)

    def test_high_effort_meets_a_depth_that_the_given_structure_cannot(self):
        network = circuits.adder(32)
        options = ["--effort", "high", "--sweeps", 4]
        depth = self.map_and_check(network, *options).stats["depth"] - 1
        options += ["--depth", depth]
        refused = self.dualmap("-", *options, stdin=network.encode("aig"), status=1)
        self.assertIn(b"cannot be met", refused.stderr)
        mapping = self.map_and_check(network, "--optimize", *options)
        self.assertLessEqual(mapping.stats["depth"], depth)
