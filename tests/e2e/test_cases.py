"""The files of tests/cases, and other forms that users' files take, through the program."""
import json

from support import ROOT, DualmapTest, parse_netlist

CASES = ROOT / "tests/cases"
ACCEPTED = sorted(path for path in (CASES / "accept").iterdir() if ".ref" not in path.suffixes)
WARNINGS = {
    "aag_name_collision.aag": ["'a_b_1'", "'o0_1'", "'q_1'"],
    "exdc.blif": [".exdc section is ignored"],
    "undriven.blif": ["'floating'", "'open_out'"],
}
MESSAGES = {
    "and_cycle.aag": ":5: combinational loop through literal 6",
    "bad_reset.aag": ":3: reset value 5 ",
    "comb_loop.blif": ":4: combinational loop through net 'fwd'",
    "compressed.aig.gz": ": .*gzip; decompress",
    "cube_width.blif": ":7: .*'result'.* 3 columns expected",
    "duplicate_model.blif": ":12: model 'cell' is already defined",
    "empty.blif": ": the file is empty",
    "huge_header.aig": ":1: the header declares 4000000000 ",
    "input_driven.blif": ":6: net 'fb' is an input",
    "justice.aag": ":1: justice properties are unsupported",
    "library_gate.blif": r":4: \.gate is unsupported",
    "literal_range.aag": ":5: literal 18 ",
    "mixed_cover.blif": ":6: .*'result' mixes",
    "recursive_model.blif": ":14: recursion: model 'ping'",
    "stray_text.blif": ":4: 'remember' is neither",
    "truncated.aig": ": unexpected end of file in AND gate 4",
    "two_drivers.blif": ":8: net 'mid' has two drivers",
    "unknown_model.blif": r":4: model '\$_DFFE_PP_' .*add a \.blackbox model",
    "verilog_source.v": ":1: the file is neither AIGER nor BLIF",
}
SAVED_FORMS = {
    "CR LF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "trailing spaces and blank lines": lambda text: text.replace("\n", "  \n\n").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
}


class FlatDesign:
    """A flat BLIF file, cut open at its latches and boxes so that ABC can compare the logic."""

    def __init__(self, data):
        top, *models = data.decode().replace("\\\n", " ").split("\n.model ")
        if ".model " not in top:
            top = models.pop(0)
        self.logic = parse_netlist(".model " + top)
        self.ports = (self.logic.inputs, self.logic.outputs)
        box_models = {text.split()[0]: parse_netlist(".model " + text) for text in models}
        self.cells, self.sources, self.sinks = [], list(self.logic.inputs), list(self.logic.outputs)
        lines = [line.split() for line in top.splitlines()]
        for words in (words for words in lines if words[:1] == [".latch"]):
            self._add_latch(*words[1:])
        for words in (words for words in lines if words[:1] == [".subckt"]):
            self._add_box(words[1], box_models[words[1]], words[2:])

    def _add_latch(self, data, output, *fields):
        kind, control = fields[:2] if len(fields) >= 2 else (None, "NIL")
        self.cells.append((output, kind, control == "NIL", fields[-1] if len(fields) % 2 else "3"))
        self.sources.append(output)
        self.sinks += [data] if control == "NIL" else [data, control]

    def _add_box(self, name, model, words):
        pins = dict(sorted(word.split("=", 1) for word in words))
        self.cells.append((name, model.inputs, model.outputs, list(pins)))
        for port, net in pins.items():
            (self.sources if port in model.outputs else self.sinks).append(net)

    def combinational_blif(self):
        """Nets are numbered, since ABC does not take every name. It also needs a port and gate."""
        numbers = {}

        def spell(nets):
            return " ".join(f"n{numbers.setdefault(net, len(numbers))}" for net in nets)

        outputs = [f"o{i}" for i in range(len(self.sinks))]
        lines = [".model m", f".inputs x {spell(self.sources)}", f".outputs y {' '.join(outputs)}",
                 ".names x y\n0 1"]
        lines += [f".names {spell([net])} {out}\n1 1" for net, out in zip(self.sinks, outputs)]
        for net, gate in self.logic.gates.items():
            lines.append(f".names {spell([*gate.inputs, net] if gate.rows else [net])}")
            lines += [" ".join(row) for row in gate.rows]
        return "\n".join(lines + [".end\n"]).encode()


class Cases(DualmapTest):
    def test_accepted_cases_equal_their_references(self):
        self.assertGreaterEqual(len(ACCEPTED), 35)
        for path in ACCEPTED:
            with self.subTest(path.name):
                done = self.dualmap(path)
                result = FlatDesign(done.stdout)
                reference = FlatDesign(path.with_suffix(".ref.blif").read_bytes())
                self.assertEqual(result.ports, reference.ports)
                self.assertEqual(result.cells, reference.cells)
                self.assertEqual(result.sources, reference.sources)
                self.assert_equivalent(self.write("a.blif", reference.combinational_blif()),
                                       self.write("b.blif", result.combinational_blif()))
                self.assertEqual(b"warning" in done.stderr, path.name in WARNINGS)
                for part in WARNINGS.get(path.name, []):
                    self.assertRegex(done.stderr.decode(), f"warning: .*{path.name}.*{part}")

    def test_rejected_cases_give_their_messages_and_no_output(self):
        self.assertEqual({path.name for path in (CASES / "reject").iterdir()}, set(MESSAGES))
        for name, message in MESSAGES.items():
            with self.subTest(name):
                done = self.dualmap(CASES / "reject" / name, "-o", "out.blif", "--stats", "s.json",
                                    status=1)
                self.assertRegex(done.stderr.decode(), name + message)
                self.assertEqual(done.stdout, b"")
                self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_box_keeps_its_annotations(self):
        self.assertRegex(self.dualmap(CASES / "accept/extended.blif").stdout.decode(),
                         r'\.subckt delay .*\n\.cname line_one\n\.attr note "two words"\n'
                         r"\.param TAPS 0101\n")


class SavedForms(DualmapTest):
    def test_saved_designs_give_the_clean_result(self):
        for name in ["blackbox.blif", "aag_trivial.aag"]:
            text = (CASES / "accept" / name).read_text()
            clean = self.dualmap(self.write("in.txt", text.encode())).stdout
            for form, save in SAVED_FORMS.items():
                with self.subTest(name, form=form):
                    self.assertEqual(self.dualmap(self.write("in.TXT", save(text))).stdout, clean)

    def test_saved_architectures_give_the_clean_result(self):
        text = (ROOT / "arch/versal.toml").read_text()
        design = CASES / "accept/wide_cover.blif"
        clean = self.dualmap(design, "-a", "versal").stdout
        for form, save in SAVED_FORMS.items():
            with self.subTest(form):
                self.assertEqual(self.dualmap(design, "-a", self.write("A", save(text))).stdout,
                                 clean)

    def test_binary_aiger_that_was_saved_as_text_is_refused(self):
        text = (CASES / "accept/aig_latch_resets.aig").read_bytes().decode("ascii")
        for form in ["CR LF", "CR", "byte-order mark", "UTF-16"]:
            with self.subTest(form):
                done = self.dualmap("-", stdin=SAVED_FORMS[form](text), status=1)
                self.assertRegex(done.stderr.decode(), "binary AIGER .* as text")


class Names(DualmapTest):
    def test_a_lut_keeps_the_name_of_the_inner_net_that_it_computes(self):
        # Eleven inputs fit two LUTs only if the first computes the parity of its six.
        rows = "".join(f"{row:06b} 1\n" for row in range(64) if row.bit_count() % 2)
        for inner in ["größe[3]", "n1"]:
            text = (".model m\n.inputs a b c d e f g h i j k\n.outputs y\n"
                    f".names a b c d e f {inner}\n{rows}.names {inner} g h i j k y\n111111 1\n")
            luts = parse_netlist(self.dualmap("-", stdin=text.encode()).stdout.decode()).luts
            self.assertEqual(set(luts), {inner, "y"})
            self.assertEqual({row[0].count("1") % 2 ^ int(row[1]) for row in luts[inner].rows}, {0})

    def test_odd_names_stay_whole_in_the_netlist_and_the_statistics(self):
        for name in ['a"b', "a\\nb", "größe_设计_😀", "{},:[]", "=1+1", "null", "007", "x" * 3000]:
            with self.subTest(name[:20]):
                text = f".model {name}\n.inputs {name}\n.outputs y\n.names {name} y\n0 1\n"
                done = self.dualmap("-", "-o", "out.blif", "--stats", "-", stdin=text.encode())
                self.assertEqual(json.loads(done.stdout)["design"], name)
                self.assertEqual(parse_netlist(self.read("out.blif").decode()).inputs, [name])
