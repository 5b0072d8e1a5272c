"""Inputs past the limits are refused before they take memory; extreme ones below them map."""
import json

from support import DUALMAP, DualmapTest

GIGABYTE = 1 << 30
# AddressSanitizer reserves terabytes of addresses, so it cannot start under a cap on them.
HAS_ADDRESS_SANITIZER = b"__asan_init" in DUALMAP.read_bytes()
CAP = (["env", "ASAN_OPTIONS=hard_rss_limit_mb=1024:max_allocation_size_mb=1024"]
       if HAS_ADDRESS_SANITIZER else ["prlimit", f"--as={GIGABYTE}"])
PORTS = ".inputs a b\n.outputs y\n"
XOR = "10 1\n01 1\n"


def doubling_models(count):
    return "".join(f".model m{i}\n{PORTS}.subckt m{i + 1} a=a b=b y=t\n"
                   f".subckt m{i + 1} a=t b=b y=y\n.end\n"
                   for i in range(count)) + f".model m{count}\n{PORTS}.names a b y\n{XOR}"


def nested_models(count):
    return "".join(f".model m{i}\n{PORTS}.subckt m{i + 1} a=a b=b y=y\n.end\n"
                   for i in range(count)) + f".model m{count}\n{PORTS}.names a b y\n{XOR}"


def buffer_chain(count):
    buffers = "".join(f".names t{i + 1} t{i}\n1 1\n" for i in range(count))
    return f".model m\n{PORTS}.names t0 b y\n{XOR}{buffers}.conn a t{count}\n"


def wide_cover(count):
    inputs = " ".join(f"x{i}" for i in range(count))
    return f".model m\n.inputs {inputs}\n.outputs y\n.names {inputs} y\n{'1' * count} 1\n"


class Limits(DualmapTest):
    def run_capped(self, text, *options, status=0):
        return self.run_program(*CAP, DUALMAP, "-", "-o", "out.blif", *options,
                                stdin=text.encode(), status=status)

    def assert_refused(self, message, text, *options):
        self.assertRegex(self.run_capped(text, *options, status=1).stderr.decode(), message)
        self.assertFalse((self.folder / "out.blif").exists())

    def statistics(self, text):
        return json.loads(self.run_capped(text, "--stats", "-").stdout)

    def test_lying_headers_are_refused(self):
        for header, message in {
            "aig 4000000000 0 0 0 4000000000": "declares 4000000000 variables; the limit is",
            "aig 400000000 400000000 0 0 0": "declares 400000000 inputs; the limit is",
            "aig 400000000 0 0 0 400000000": "end of file.* 400000000 AND gates",
            "aig 400000000 0 400000000 0 0": "end of file.* 400000000 latches",
            "aig 0 0 0 0 0 400000000": "end of file.* 400000000 outputs",
            "aag 400000000 0 0 0 400000000": "end of file.* 400000000 AND gates",
            "aag 0 0 0 400000000 0": "end of file.* 400000000 outputs",
            "aag 1 2 0 0 0": "declares 1 variables, but 2",
        }.items():
            with self.subTest(header):
                self.assert_refused(f"stdin:1: .*{message}", header + "\n")

    def test_unused_variable_numbers_take_no_memory(self):
        self.assertEqual(self.statistics("aag 500000000 1 0 1 0\n1000000000\n1000000001\n")["luts"],
                         1)

    def test_forty_doubling_models_are_refused(self):
        self.assert_refused(r"stdin:\d+: the flattened design exceeds the limit of 200000000",
                            doubling_models(40))

    def test_a_design_within_the_limits_but_not_the_memory_is_refused(self):
        if HAS_ADDRESS_SANITIZER:
            self.skipTest("AddressSanitizer ends the process when memory runs out")
        self.assert_refused("stdin: not enough memory", doubling_models(23))

    def test_deep_keys_in_an_architecture_are_refused(self):
        for depth, message in {15_990: "format_version is missing", 100_000: "32000 bytes"}.items():
            with self.subTest(depth):
                self.write("a.toml", b"a." * depth + b"a = 1\n")
                self.assert_refused(f"a.toml: .*{message}", wide_cover(2), "-a", "a.toml")

    def test_repeated_warnings_stop_after_twenty(self):
        nets = " ".join(f"x{i}" for i in range(50))
        for directive in [".outputs", ".clock"]:
            with self.subTest(directive):
                said = self.run_capped(f".model m\n{directive} {nets}\n").stderr.decode()
                self.assertEqual(said.count("warning"), 21)
                self.assertIn("30 more", said)

    def test_deep_nesting_and_long_chains_need_no_stack(self):
        for make in [nested_models, buffer_chain]:
            with self.subTest(make.__name__):
                self.assertEqual(self.statistics(make(100_000))["edges"], 2)

    def test_a_very_wide_cover_becomes_a_shallow_tree(self):
        self.assertLessEqual(self.statistics(wide_cover(4 ** 6))["depth"], 6)
