"""--effort max, its limits, Ctrl-C, and what restructuring must find."""
import json
import random
import signal
import subprocess
import time

import circuits
from support import DUALMAP, DualmapTest


def parity_by_minterms(width):
    """A wide function with a tiny circuit, hidden in a shuffled list of rows."""
    rows = [f"{row:0{width}b} 1" for row in range(1 << width) if row.bit_count() % 2]
    random.Random(1).shuffle(rows)
    names = " ".join(f"x{i}" for i in range(width))
    return "\n".join([".model parity", f".inputs {names}", ".outputs y", f".names {names} y",
                      *rows, ".end", ""]).encode()


class SearchTest(DualmapTest):
    def stats(self):
        return json.loads(self.read("stats.json"))

    def test_collapsing_finds_the_small_circuit_behind_a_large_one(self):
        self.write("in.blif", parity_by_minterms(11))
        self.dualmap("in.blif", "--optimize", "--prove", "-o", "out.blif", "--stats", "stats.json")
        self.assertEqual((self.stats()["sites"], self.stats()["depth"]), (2, 2))
        self.assert_equivalent("in.blif", "out.blif")

    def test_a_depth_far_below_the_plain_one_is_reached(self):
        adder = circuits.adder(32)
        self.assertGreater(self.map_and_check(adder).stats["depth"], 12)
        self.assertLessEqual(self.map_and_check(adder, "--optimize", "--depth", "5", "--budget",
                                                "200", "--prove").stats["depth"], 5)

    def test_a_budget_gives_the_same_bytes_on_any_threads(self):
        network = circuits.random_logic(3, inputs=24, gates=250)
        first = self.map_and_check(network, "--effort", "max", "--budget", "300", "-j1")
        second = self.map_and_check(network, "--effort", "max", "--budget", "300", "-j3")
        self.assertEqual(first.data, second.data)
        self.assertEqual(first.stats["search_end"], "budget")
        self.assertEqual(first.stats["parameters"]["budget"], 300)
        self.assertTrue(first.stats["parameters"]["optimize"])

    def test_the_statistics_give_the_budget_that_repeats_a_time_limit(self):
        network = circuits.multiplier(6)
        # Under a limit on depth, not even a slow machine cuts the first mappings short.
        options = ["--effort", "max", "--depth", "40"]
        timed = self.map_and_check(network, *options, "--time-limit", "1.5")
        self.assertEqual(timed.stats["search_end"], "time limit")
        budget = timed.stats["parameters"]["budget"]
        self.assertEqual(self.map_and_check(network, *options, "--budget", budget).data, timed.data)

    def test_a_time_limit_that_has_passed_leaves_the_first_mapping(self):
        network = circuits.multiplier(6)
        timed = self.map_and_check(network, "--optimize", "--time-limit", "0")
        self.assertEqual(timed.stats["search_end"], "time limit")
        self.assertEqual(timed.data, self.map_and_check(network).data)

    def test_ctrl_c_writes_the_best_netlist_and_says_so(self):
        self.write("in.blif", circuits.multiplier(6).encode("blif"))
        with subprocess.Popen([DUALMAP, "in.blif", "--effort", "max", "--time-limit", "250", "-v",
                               "--prove", "-o", "out.blif", "--stats", "stats.json"],
                              cwd=self.folder, stderr=subprocess.PIPE, text=True,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                              ) as process:
            process.stderr.readline()  # The mapping has begun.
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            said = process.stderr.read()
        self.assertEqual(process.returncode, 0, said)
        stats = self.stats()
        self.assertIn("interrupted: wrote the best netlist so far; "
                      f"--budget {stats['parameters']['budget']} repeats it", said)
        self.assertEqual((stats["search_end"], stats["proved"]), ("interrupt", True))
        self.assert_equivalent("in.blif", "out.blif")

    def test_a_search_with_nothing_to_find_ends_by_itself(self):
        network = circuits.and_chain(3)
        stats = self.map_and_check(network, "--effort", "max", "--time-limit", "250").stats
        self.assertEqual((stats["sites"], stats["search_end"]), (1, "converged"))

    def test_limits_without_a_search_are_refused(self):
        self.write("in.blif", circuits.adder(2).encode("blif"))
        for options in (["--budget", "5"], ["--time-limit", "5", "--optimize", "--effort", "fast"],
                        ["--effort", "max", "--time-limit", "-1"],
                        ["--effort", "max", "--method", "paper"]):
            with self.subTest(options=options):
                self.assertIn(b"error", self.dualmap("in.blif", *options, status=2).stderr)
