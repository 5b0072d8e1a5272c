"""Efforts, seeds, and the trade between depth and sites."""
import json

import circuits
from support import BUILT_IN, DUALMAP, DualmapTest

NETWORK = circuits.random_logic(seed=2, gates=250)
ADDER = circuits.adder(24)


class EffortTest(DualmapTest):
    def test_more_effort_gives_fewer_sites_at_no_greater_depth(self):
        for arch in BUILT_IN:
            runs = {effort: self.map_and_check(NETWORK, "--effort", effort, arch=arch).stats
                    for effort in ["fast", "default", "high"]}
            for effort, stats in runs.items():
                with self.subTest(arch=arch, effort=effort):
                    self.assertEqual(stats["parameters"]["effort"], effort)
                    self.assertLessEqual(stats["depth"], runs["fast"]["depth"])
                    self.assertIn("refine", [entry["name"] for entry in stats["rounds"]])
                    self.assertEqual(stats["sites"] < runs["fast"]["sites"], effort != "fast")

    def test_fast_effort_leaves_a_large_circuit_unrefined(self):
        self.run_program(DUALMAP.with_name("dualmap_generate"), 30_000, "-o", "large.aig")
        stats = json.loads(self.dualmap("large.aig", "--effort", "fast", "--verify", "-o",
                                        "out.blif", "--stats", "-").stdout)
        self.assertEqual(stats["parameters"]["sweeps"], 0)
        self.assertNotIn("refine", [entry["name"] for entry in stats["rounds"]])

    def test_the_seed_decides_the_netlist(self):
        first, again, other = (self.map_and_check(NETWORK, "--seed", seed) for seed in [1, 1, 2])
        self.assertTrue(first.data == again.data)
        self.assertNotEqual(first.netlist, other.netlist)

    def test_the_statistics_give_the_parameters(self):
        cases = [
            ([], {"effort": "default", "goal": "depth", "depth": None, "relax": 0, "seed": 0}),
            (["--effort", "high", "--sweeps", 3], {"effort": "high", "sweeps": 3}),
            (["--effort", "fast", "--depth", 9], {"sweeps": 4, "depth": 9}),
            (["--relax", 12.5, "--seed", 2**64 - 1], {"relax": 12.5, "seed": 2**64 - 1}),
            (["--goal", "area"], {"goal": "area"})]
        for options, expected in cases:
            with self.subTest(options=options):
                used = self.map_and_check(circuits.adder(4), *options).stats["parameters"]
                self.assertEqual({name: used[name] for name in expected}, expected)

    def test_a_depth_is_met(self):
        least = self.map_and_check(ADDER).stats["depth"]
        for depth in [least, least + 1, least + 5]:
            with self.subTest(depth=depth):
                stats = self.map_and_check(ADDER, "--depth", depth).stats
                self.assertLessEqual(stats["depth"], depth)

    def test_too_small_a_depth_names_the_least_and_writes_nothing(self):
        least = self.map_and_check(ADDER).stats["depth"]
        source = self.write("in.aig", ADDER.encode("aig"))
        before = set(self.folder.iterdir())
        for depth, files in [(0, []), (least - 1, ["-o", "new.blif", "--stats", "new.json"])]:
            done = self.dualmap(source, "--depth", depth, *files, status=1)
            self.assertIn(f"the least depth found is {least}\n", done.stderr.decode())
            self.assertEqual(done.stdout, b"")
            self.assertEqual(set(self.folder.iterdir()), before)

    def test_depth_is_traded_for_sites(self):
        # A lone ripple-carry adder is already at its smallest; an array of them is not.
        network = circuits.multiplier(6)
        tight = self.map_and_check(network).stats
        relaxed = self.map_and_check(network, "--relax", 50).stats
        self.assertLessEqual(relaxed["depth"], tight["depth"] * 1.5)
        for loose in [relaxed, self.map_and_check(network, "--goal", "area").stats]:
            self.assertGreater(loose["depth"], tight["depth"])
            self.assertLess(loose["sites"], tight["sites"])

    def test_conflicts_and_bad_values_exit_with_2(self):
        source = self.write("in.aig", ADDER.encode("aig"))
        for options in ["--depth 30 --relax 5", "--depth 30 --goal area", "--relax 1 --goal area",
                        "--method paper --effort high", "--effort most", "--goal speed",
                        "--depth 1.5", "--relax nan", "--sweeps 1000001", f"--seed {2**64}"]:
            with self.subTest(options=options):
                done = self.dualmap(source, *options.split(), status=2)
                self.assertIn(options.split()[0], done.stderr.decode())
                self.assertEqual(done.stdout, b"")
