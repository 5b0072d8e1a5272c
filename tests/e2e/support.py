"""What the end-to-end tests share: running dualmap, and checking what it writes."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "bench"))

from benchlib.netlist import Netlist, parse_netlist  # noqa: E402

DUALMAP = Path(os.environ.get("DUALMAP", ROOT / "build/bin/dualmap")).resolve()
METHODS = ["full", "paper", "post-pack", "single"]
BUILT_IN = {"ultrascale+": (6, 5, 5, 0, 5), "versal": (6, 6, 6, 0, 6)}


@dataclass
class Mapping:
    data: bytes
    netlist: Netlist
    stats: dict


class DualmapTest(unittest.TestCase):
    """Each test has a folder of its own, in which its commands run."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, data):
        (self.folder / name).write_bytes(data)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def run_program(self, *command, stdin=b"", status=0):
        done = subprocess.run([str(word) for word in command], input=stdin, cwd=self.folder,
                              capture_output=True, timeout=300)
        self.assertEqual(done.returncode, status, done.stderr.decode(errors="replace"))
        return done

    def dualmap(self, *arguments, **how):
        return self.run_program(DUALMAP, *arguments, **how)

    def map_and_check(self, network, *options, arch="ultrascale+", suffix="aig"):
        """Maps a Network, proves the result equal to it, and recounts the statistics."""
        source = self.write(f"{network.name}.{suffix}", network.encode(suffix))
        self.dualmap(source, "-a", arch, "-o", "out.blif", "--stats", "stats.json", *options)
        data = self.read("out.blif")
        mapping = Mapping(data, parse_netlist(data.decode()), json.loads(self.read("stats.json")))
        self.assertEqual(mapping.netlist.inputs, network.inputs)
        self.assertEqual(mapping.netlist.outputs, network.outputs)
        self.assert_equivalent(self.write("golden.blif", network.encode("blif")), "out.blif")
        self.assert_legal(mapping.netlist, BUILT_IN.get(arch) or map(int, arch.split(",")))
        self.assert_statistics(mapping.netlist, mapping.stats)
        return mapping

    def assert_equivalent(self, first, second):
        # ABC's exit status is 0 whatever it finds.
        said = self.run_program("berkeley-abc", "-q", f"cec {first} {second}").stdout.decode()
        self.assertIn("Networks are equivalent", said)

    def assert_legal(self, netlist, limits):
        k_single, k_out, k_union, s_min, s_max = limits
        luts = netlist.luts
        for net, lut in luts.items():
            self.assertLessEqual(len(lut.inputs), k_single, net)
            self.assertEqual(len(lut.inputs), len(set(lut.inputs)), net)
        paired = [net for pair in netlist.pairs for net in pair]
        self.assertEqual(len(paired), len(set(paired)), "a LUT is in two pairs")
        self.assertLessEqual(set(paired), set(luts))
        for pair in netlist.pairs:
            a, b = ({_driver(netlist, net) for net in luts[root].inputs} for root in pair)
            self.assertLessEqual(max(len(a), len(b)), k_out, pair)
            self.assertLessEqual(len(a | b), k_union, pair)
            self.assertIn(len(a & b), range(s_min, s_max + 1), pair)
            self.assertFalse(set(pair) & (a | b), f"one of {pair} reads the other")

    def assert_statistics(self, netlist, stats):
        sizes = [len(lut.inputs) for lut in netlist.luts.values()]
        recount = {"sites": netlist.sites, "luts": len(sizes), "pairs": len(netlist.pairs),
                   "depth": netlist.depth, "edges": sum(sizes)}
        self.assertEqual({key: stats[key] for key in recount}, recount)
        self.assertEqual(+Counter(stats["luts_by_size"]), Counter(map(str, sizes)))


def _driver(netlist, net):
    while net in netlist.gates and netlist.gates[net].is_buffer:
        net = netlist.gates[net].inputs[0]
    return net
