"""bench/plot_docs.py, on the manual's data and on rows whose means are known."""
from support import ROOT, DualmapTest

from benchlib.tradeoffs import read_tradeoffs

EPFL = """circuit architecture tool sites seconds packed dch
a ultrascale+ fast 4 1 4 2
a ultrascale+ default 2 2 4 2
a ultrascale+ high 2 3 4 2
a ultrascale+ optimize 1 4 4 2
a versal fast 1 9 2 2
a  abc-if 8 5
b ultrascale+ fast 32 0.5 8 4
"""
MCNC = """circuit architecture tool sites seconds once ten collapsed
c ultrascale+ quick 3 1 16 8 4
c ultrascale+ optimize 2 2 16 8 4
c  abc-once 20 3
c  abc-ten 10 30
"""


class PlotDocs(DualmapTest):
    def write_data(self, mcnc: str) -> None:
        self.write("epfl.tsv", EPFL.replace(" ", "\t").encode())
        self.write("mcnc.tsv", mcnc.replace(" ", "\t").encode())

    def plot(self, *arguments: str, status: int = 0) -> str:
        return self.run_program(ROOT / "bench/plot_docs.py", "-o", "plot.svg", *arguments,
                                status=status).stderr.decode()

    def test_points_are_total_times_and_mean_ratios_of_paired_sites(self) -> None:
        self.write_data(MCNC)
        epfl, mcnc = read_tradeoffs(self.folder)
        for point, (seconds, sites) in [(epfl.ours["--effort fast"], (1.5, 2)),
                                        (epfl.peers["if, unpaired"], (5, 2)),
                                        (mcnc.ours["--optimize"], (1, 0.75)),
                                        (mcnc.peers["ten"], (30, 2))]:
            self.assertEqual(point[0], seconds)
            self.assertAlmostEqual(point[1], sites)
        self.assertAlmostEqual(epfl.untimed_peers["dch"], 0.5)

    def test_the_manuals_data_can_be_drawn(self) -> None:
        self.plot()
        for label in (b"--optimize --effort high", b"dch (not timed)", b"collapsed (not timed)"):
            self.assertIn(label, self.read("plot.svg"))

    def test_a_missing_column_is_named_and_nothing_is_drawn(self) -> None:
        self.write_data(MCNC.replace("collapsed", "other"))
        self.assertIn("mcnc.tsv has no `collapsed`", self.plot("--data", ".", status=1))
        self.assertFalse((self.folder / "plot.svg").exists())
