"""Delays, port times and costs, measured on the BLIF that was written."""
import json
from graphlib import TopologicalSorter

import circuits
from support import METHODS, DualmapTest, parse_netlist

SINGLE = [0.5, 0.6, 0.7, 0.8, 0.9, 1.1]
PAIRED = [[0.6, 0.7, 0.8, 0.9, 1.0], [1.3] * 5]
ARCHITECTURE = f"""format_version = 1
k_single = 6
k_out = 5
k_union = 6
s_min = 0
s_max = 5
delay = {SINGLE}
paired_delay_first = {PAIRED[0]}
paired_delay_second = 1.3
single_cost = 2
dual_cost = 2.5
"""
NETWORK = circuits.random_logic(seed=3, gates=200)
ARRIVALS = {net: index % 5 * 0.4 - 0.4 for index, net in enumerate(NETWORK.inputs)}


def time_nets(netlist):
    delays = {net: PAIRED[output] for pair in netlist.pairs for output, net in enumerate(pair)}
    times = dict(ARRIVALS)
    fanins = {net: gate.inputs for net, gate in netlist.gates.items()}
    for net in TopologicalSorter(fanins).static_order():
        if net in fanins:
            times[net] = max((times[fanin] for fanin in fanins[net]), default=float("-inf"))
            if netlist.gates[net].is_lut:
                times[net] += delays.get(net, SINGLE)[len(fanins[net]) - 1]
    return times


class TimingTest(DualmapTest):
    def map_timed(self, required, *options, status=0):
        lines = [f".input_arrival {net} {time:.1f} -9" for net, time in ARRIVALS.items()]
        lines += [f".output_required {net} 99 {time:.2f}" for net, time in required.items()]
        blif = NETWORK.encode("blif").replace(b".end", "\n".join(lines + [".end"]).encode())
        return self.dualmap(self.write("in.blif", blif), "-o", "out.blif", "--stats", "stats.json",
                            "-a", self.write("slow.toml", ARCHITECTURE.encode()), *options,
                            status=status).stderr.decode()

    def results(self):
        netlist = parse_netlist(self.read("out.blif").decode())
        return netlist, time_nets(netlist), json.loads(self.read("stats.json"))

    def test_required_times_hold_in_the_written_netlist(self):
        self.map_timed({}, "--method", "single")
        _, times, _ = self.results()
        required = {net: max(times[net], 0) + 0.25 for net in NETWORK.outputs[::2]}
        for method in METHODS:
            with self.subTest(method=method):
                self.assertNotIn("warning", self.map_timed(required, "--method", method))
                netlist, times, stats = self.results()
                self.assert_equivalent(self.write("golden.blif", NETWORK.encode("blif")),
                                       "out.blif")
                for net, time in required.items():
                    self.assertLessEqual(times[net], time + 1e-9, net)
                self.assertAlmostEqual(stats["delay"], max(times[net] for net in netlist.outputs))
                self.assertEqual(stats["cost"], 2 * netlist.sites + 0.5 * len(netlist.pairs))
                self.assertEqual(bool(netlist.pairs), method != "single")
                self.assertNotIn("critical_path", stats)

    def test_the_critical_path_is_a_path_to_the_latest_output(self):
        said = self.map_timed({}, "--critical-path")
        netlist, times, stats = self.results()
        path = [step["net"] for step in stats["critical_path"]]
        self.assertIn(path[0], netlist.inputs)
        self.assertIn(path[-1], netlist.outputs)
        self.assertAlmostEqual(times[path[-1]], stats["delay"])
        for before, net in zip(path, path[1:]):
            self.assertIn(before, netlist.gates[net].inputs)
        for step in stats["critical_path"]:
            self.assertAlmostEqual(step["arrival"], times[step["net"]])
            self.assertIn(f"{step['arrival']:g}  {step['net']}\n", said)

    def test_an_impossible_required_time_warns(self):
        self.assertIn("warning", self.map_timed(dict.fromkeys(NETWORK.outputs, -5)))

    def test_limits(self):
        self.map_timed({}, "--delay", 50)
        self.assertEqual(self.results()[2]["parameters"]["delay"], 50)
        self.assertIn("cannot be met", self.map_timed({}, "--delay", 0.1, status=1))
        self.assertIn("delay", self.map_timed({}, "--depth", 50, status=1))
        for other in [("--depth", 9), ("--relax", 9), ("--goal", "area")]:
            self.assertIn("exclude", self.map_timed({}, "--delay", 9, *other, status=2))

    def test_each_listed_architecture_loads_in_any_case(self):
        rows = [line.split() for line in self.dualmap("--list-archs").stdout.decode().splitlines()]
        self.assertIn(["intel-alm", "6,5,8,0,5"], [row[:2] for row in rows])
        source = self.write("in.aig", circuits.adder(2).encode("aig"))
        for name, *_ in rows:
            done = self.dualmap(source, "-a", name.upper(), "-o", "out.blif", "--stats", "-")
            stats = json.loads(done.stdout)
            self.assertEqual(stats["architecture"]["name"], name)
            delay = 300 + 774 if name == "artix7" else stats["depth"]
            self.assertEqual((stats["delay"], stats["cost"]), (delay, stats["sites"]))
