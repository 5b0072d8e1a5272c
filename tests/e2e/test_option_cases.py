"""The files of tests/cases/options, and what the program says of options that cannot act."""
import json

from support import ROOT, DualmapTest

CASES = ROOT / "tests/cases/options"
FLAGS = ["method", "effort", "goal", "depth", "delay", "relax", "lut_size", "cuts", "flow_rounds",
         "exact_rounds", "sweeps", "seed", "bucket_limit", "candidate_limit", "pair_limit",
         "threads"]


class OptionCasesTest(DualmapTest):
    def stats(self, case, *options):
        done = self.dualmap(CASES / case, "--prove", "-o", "out.blif", "--stats", "-", *options)
        self.assertNotIn(b"warning", done.stderr)
        return json.loads(done.stdout)

    def test_optimize_meets_a_depth_that_is_met_without_it(self):
        options = ["optimize_misses_depth.aig", "--effort", "fast", "--depth", 9]
        plain, optimized = self.stats(*options), self.stats(*options, "--optimize")
        self.assertLessEqual(optimized["depth"], 9)
        self.assertLessEqual(optimized["sites"], min(plain["sites"], 78))

    def test_a_looser_limit_gives_no_more_sites(self):
        tight = self.stats("area_goal_larger.aig")
        for options in [("--goal", "area"), ("--relax", 30), ("--depth", 7), ("--delay", 8.5)]:
            loose = self.stats("area_goal_larger.aig", *options)
            self.assertLessEqual(loose["sites"], min(tight["sites"], 10), options)

    def test_the_reported_parameters_change_nothing(self):
        for options in ["", "--optimize", "--effort fast", "--effort high --sweeps 8",
                        "--method paper", "--method single", "--depth 30", "--goal area"]:
            with self.subTest(options=options):
                used = self.stats("parameters_differ.aig", *options.split())["parameters"]
                first = self.read("out.blif")
                words = [f"--{name.replace('_', '-')}={used[name]}" for name in FLAGS
                         if used[name] is not None]
                words += [f"--weight-{name}={value}" for name, value in used["weights"].items()]
                self.stats("parameters_differ.aig", *words, *["--optimize"] * used["optimize"])
                self.assertTrue(self.read("out.blif") == first)

    def test_wide_trees_fill_their_luts(self):
        for case, sites, depth in [("wide_or_216.blif", 43, 3), ("xor_chain_36.blif", 7, 2)]:
            for options in ["", "--effort fast", "--optimize", "--goal area", f"--depth {depth}"]:
                stats = self.stats(case, *options.split())
                self.assertEqual((stats["sites"], stats["depth"]), (sites, depth), (case, options))

    def test_options_that_cannot_act_say_so(self):
        for options in ["--weight-shared 9", "--weight-area 9 --method paper",
                        "--weight-delay 9 --method paper", "--seed 3 --sweeps 0",
                        "--lut6-2 --format verilog --method single"]:
            said = self.dualmap(CASES / "area_goal_larger.aig", *options.split()).stderr.decode()
            self.assertIn(f"warning: {options.split()[0]} has no effect", said)
