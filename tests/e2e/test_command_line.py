"""Streams, messages and exit statuses."""
import json

import circuits
from support import DualmapTest, parse_netlist

ADDER = circuits.adder(8)
BLIF_HEAD = b".model m\n.inputs a b\n.outputs y\n"
# Name -> content, and how the message starts.
MALFORMED = {
    "row.blif": (BLIF_HEAD + b".names a b y\n1x 1\n.end\n", "row.blif:5: "),
    "width.blif": (BLIF_HEAD + b".names a b y\n111 1\n.end\n", "width.blif:5: "),
    "twice.blif": (BLIF_HEAD + b".names a y\n1 1\n.names b y\n1 1\n.end\n", "twice.blif:6: "),
    "loop.blif": (BLIF_HEAD + b".names a y y\n11 1\n.end\n", "loop.blif:4: "),
    "literal.aag": (b"aag 3 2 0 1 1\n2\n4\n6\n6 2 40\n", "literal.aag:5: "),
    "short.aig": (ADDER.encode("aig")[:80], "short.aig:"),
    "empty.blif": (b"", "empty.blif:"),
}


class CommandLineTest(DualmapTest):
    def setUp(self):
        super().setUp()
        self.source = self.write("in.blif", ADDER.encode("blif"))

    def test_every_format_passes_through_a_pipe(self):
        for suffix in ["aig", "aag", "blif"]:
            with self.subTest(suffix=suffix):
                done = self.dualmap("-", stdin=ADDER.encode(suffix))
                self.assert_equivalent(self.source, self.write("out.blif", done.stdout))

    def test_a_file_and_standard_output_get_the_same_netlist(self):
        self.assertEqual(self.dualmap(self.source, "-o", "out.blif").stdout, b"")
        self.assertEqual(self.dualmap(self.source).stdout, self.read("out.blif"))
        self.assertEqual(self.dualmap(self.source, "-o", "-").stdout, self.read("out.blif"))

    def test_it_reads_its_own_output(self):
        again = self.dualmap("-", "-a", "versal", stdin=self.dualmap(self.source).stdout).stdout
        self.assert_equivalent(self.source, self.write("again.blif", again))

    def test_content_decides_the_format(self):
        done = self.dualmap(self.write("really-aiger.blif", ADDER.encode("aig")))
        self.assert_equivalent(self.source, self.write("out.blif", done.stdout))

    def test_statistics_on_standard_output(self):
        stats = json.loads(self.dualmap(self.source, "-o", "out.blif", "--stats", "-").stdout)
        self.assert_statistics(parse_netlist(self.read("out.blif").decode()), stats)

    def test_verbosity_changes_only_standard_error(self):
        quiet, usual, verbose = (self.dualmap(self.source, *flag) for flag in [["-q"], [], ["-v"]])
        self.assertEqual(quiet.stderr, b"")
        self.assertIn(b"sites", usual.stderr)
        self.assertGreater(verbose.stderr.count(b"\n"), usual.stderr.count(b"\n"))
        self.assertEqual({quiet.stdout, verbose.stdout}, {usual.stdout})

    def test_help_and_version(self):
        self.assertIn(b"--method", self.dualmap("--help").stdout)
        self.assertRegex(self.dualmap("--version").stdout, rb"^dualmap \d+\.\d+")

    def test_a_bad_command_line_exits_with_2(self):
        self.dualmap(status=2)
        for words in ["--unknown", "--method best", "--lut-size 1", "--lut-size 7", "--cuts 0",
                      "--cuts many", "--weight-area nan", "--stats -", "-a 6,5", "second.blif"]:
            with self.subTest(words=words):
                done = self.dualmap(self.source, *words.split(), status=2)
                self.assertEqual(done.stdout, b"")
                self.assertNotEqual(done.stderr, b"")

    def test_a_senseless_architecture_names_its_field(self):
        self.assertIn(b"k_union", self.dualmap(self.source, "-a", "6,5,4,0,5", status=2).stderr)

    def test_a_file_that_cannot_be_opened_exits_with_1(self):
        self.assertIn(b"absent.aig", self.dualmap("absent.aig", status=1).stderr)
        self.assertIn(b"absent/y", self.dualmap(self.source, "-o", "absent/y", status=1).stderr)

    def test_a_malformed_file_is_located_and_the_output_is_untouched(self):
        for name, (content, location) in MALFORMED.items():
            with self.subTest(name=name):
                self.write(name, content)
                self.write("out.blif", b"precious")
                before = set(self.folder.iterdir())
                done = self.dualmap(name, "-o", "out.blif", "--stats", "stats.json", status=1)
                self.assertRegex(done.stderr.decode(), location + r".*\w")
                self.assertEqual(self.read("out.blif"), b"precious")
                self.assertEqual(set(self.folder.iterdir()), before)
