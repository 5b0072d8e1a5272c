"""Each option acts, and the result stays correct."""
from itertools import product

import circuits
from support import BUILT_IN, METHODS, ROOT, DualmapTest, parse_netlist

NETWORK = circuits.random_logic(seed=2, gates=250)


class OptionsTest(DualmapTest):
    def test_lut_sizes(self):
        for size, method in product(range(2, 7), ["full", "paper"]):
            with self.subTest(size=size, method=method):
                mapping = self.map_and_check(NETWORK, "--lut-size", size, "--method", method)
                sizes = {len(lut.inputs) for lut in mapping.netlist.luts.values()}
                self.assertEqual(max(sizes), size)

    def test_each_limit_changes_the_netlist(self):
        limits = {"cuts": 1, "flow_rounds": 0, "exact_rounds": 0, "bucket_limit": 1,
                  "candidate_limit": 1, "pair_limit": 1}
        for method in ["full", "paper"]:
            usual = self.map_and_check(NETWORK, "--method", method)
            for name, value in limits.items():
                with self.subTest(method=method, limit=name):
                    option = "--" + name.replace("_", "-")
                    limited = self.map_and_check(NETWORK, "--method", method, option, value)
                    self.assertEqual(limited.stats["parameters"][name], value)
                    self.assertNotEqual(limited.netlist, usual.netlist)

    def test_the_paper_method_has_the_published_defaults(self):
        published = {"lut_size": 6, "cuts": 24, "flow_rounds": 1, "exact_rounds": 5,
                     "bucket_limit": 16, "candidate_limit": 24, "pair_limit": 16}
        used = self.map_and_check(circuits.adder(4), "--method", "paper").stats["parameters"]
        self.assertEqual({name: used[name] for name in published}, published)

    def test_weights(self):
        usual = self.map_and_check(NETWORK, "--method", "paper")
        # Each value changes which of the tie-breaking terms leads.
        values = {"area": 20, "shared": 0, "delay": 20, "inputs": 20, "nodes": 20}
        for name, value in values.items():
            with self.subTest(weight=name):
                option = f"--weight-{name}"
                weighted = self.map_and_check(NETWORK, "--method", "paper", option, value)
                self.assertEqual(weighted.stats["parameters"]["weights"][name], value)
                # Every pair saves one site and, with unit delays, delays nothing.
                if name not in ("area", "delay"):
                    self.assertNotEqual(weighted.netlist, usual.netlist)

    def test_no_balance(self):
        chain = circuits.and_chain(61)
        self.assertEqual(self.map_and_check(chain, "--no-balance").stats["depth"], 12)
        self.assertEqual(self.map_and_check(chain).stats["depth"], 3)

    def test_the_bytes_are_the_same_on_every_run_and_without_simd(self):
        source = self.write("in.aig", circuits.random_logic(3, inputs=40, gates=800).encode("aig"))
        for arch, method in product(BUILT_IN, METHODS):
            with self.subTest(arch=arch, method=method):
                command = [source, "-a", arch, "--method", method]
                first = self.dualmap(*command).stdout
                self.assertIn(b".names", first)
                self.assertTrue(self.dualmap(*command).stdout == first)
                self.assertTrue(self.dualmap(*command, "--no-simd").stdout == first)

    def test_a_name_a_tuple_and_a_file_give_the_same_architecture(self):
        source = self.write("in.aig", NETWORK.encode("aig"))
        self.write("own.toml", (ROOT / "arch/versal.toml").read_bytes())
        spellings = ["versal", "VerSal", "6,6,6,0,6", "own.toml"]
        default, *versal = (parse_netlist(self.dualmap(source, "-a", arch).stdout.decode())
                            for arch in ["ultrascale+", *spellings])
        self.assertTrue(all(netlist == versal[0] for netlist in versal))
        self.assertNotEqual(default, versal[0])
