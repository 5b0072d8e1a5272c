"""--prove, for mapping and for dualmap check."""
import json
import random
import re

import circuits
from support import DualmapTest


def wide_and(names, values, output):
    """BLIF for a gate that is 1 on one pattern, as a chain of small LUTs."""
    lines, previous = [".names t0\n1"], "t0"
    for number, (name, value) in enumerate(zip(names, values), 1):
        lines.append(f".names {previous} {name} t{number}\n1{value} 1")
        previous = f"t{number}"
    return "\n".join([*lines, f".names {previous} {output}\n1 1\n"])


class ProveTest(DualmapTest):
    def test_mappings_are_proved_and_say_so(self):
        network = circuits.random_logic(5, inputs=40, gates=400)
        self.assertIs(self.map_and_check(network).stats["proved"], False)
        for options in [[], ["--optimize", "--effort", "high", "--sweeps", 8]]:
            self.assertIs(self.map_and_check(network, "--prove", *options).stats["proved"], True)
            done = self.dualmap("check", "--prove", "golden.blif", "out.blif", "--stats", "-")
            self.assertIs(json.loads(done.stdout)["proved"], True)
            self.assertIn(b"out.blif: proved equivalent", done.stderr)

    def test_another_tools_netlist_is_proved(self):
        self.write("in.blif", circuits.adder(48).encode("blif"))
        self.run_program("berkeley-abc", "-q",
                         "read in.blif; strash; dc2; dch; if -K 6; mfs2; write_blif abc.blif")
        self.assertIn(b"proved", self.dualmap("check", "--prove", "in.blif", "abc.blif").stderr)

    def test_a_fault_on_one_pattern_in_2_to_the_40_is_refuted(self):
        network = circuits.adder(24)
        text = self.map_and_check(network, "--method", "single").data.decode()
        dice = random.Random(1)
        pattern = {name: dice.choice("01") for name in network.inputs[:40]}
        victim = network.outputs[17]
        ports, gates = text.split(".names", 1)
        gates = re.sub(rf"(?<= ){re.escape(victim)}(?=\s)", "right", ".names" + gates)
        fault = wide_and(pattern, pattern.values(), "rare")
        fault += f".names right rare {victim}\n10 1\n01 1\n"
        self.write("bad.blif", (ports + fault + gates).encode())

        self.assertIn(b"not a proof", self.dualmap("check", "golden.blif", "bad.blif").stderr)
        said = self.dualmap("check", "--prove", "golden.blif", "bad.blif", "--stats", "no.json",
                            status=1).stderr.decode()
        self.assertRegex(said, rf"bad.blif:\d+: output '{re.escape(victim)}' is \d but should be")
        shown = dict(word.split("=") for word in said.split(" when ")[1].split())
        self.assertLessEqual(pattern.items(), shown.items())
        self.assertFalse((self.folder / "no.json").exists())
