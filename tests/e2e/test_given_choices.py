"""The structural choices that ABC stores in AIGER."""
import circuits
from support import DualmapTest


class GivenChoicesTest(DualmapTest):
    def make_choices(self, network):
        """Returns the file with choices, and the offset of its first pair."""
        self.write("in.aig", network.encode("aig"))
        self.run_program("berkeley-abc", "-q", "&r in.aig; &dch; &w choices.aig")
        data = self.read("choices.aig")
        return data, data.index(b"cq\0\0") + 10

    def test_choices_keep_the_function(self):
        for network in [circuits.multiplier(5), circuits.random_logic(seed=2, gates=250)]:
            with self.subTest(network=network.name):
                self.make_choices(network)
                done = self.dualmap("choices.aig", "--optimize", "-o", "out.blif")
                self.assertNotIn(b"warning", done.stderr)
                self.assert_equivalent("in.aig", "out.blif")

    def test_bad_choices_are_refused_only_where_they_are_used(self):
        data, first = self.make_choices(circuits.multiplier(5))
        last = first + 8 * (int.from_bytes(data[first - 4:first], "big") - 1)
        wrong = data[:first] + data[last:last + 4] + data[first + 4:]
        for cause, damaged in [(b"wrong choice", wrong), (b"malformed choices", data[:first + 6])]:
            with self.subTest(cause=cause):
                self.write("bad.aig", damaged)
                done = self.dualmap("bad.aig", "--optimize", "-o", "refused.blif", status=1)
                self.assertIn(b"bad.aig: " + cause, done.stderr)
                self.assertFalse((self.folder / "refused.blif").exists())
                self.dualmap("bad.aig", "-o", "out.blif")
                self.assert_equivalent("in.aig", "out.blif")
