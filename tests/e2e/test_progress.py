"""The progress bar, seen through a pseudo-terminal."""
import contextlib
import fcntl
import os
import pty
import re
import struct
import subprocess
import termios
import time
import tty

import circuits
from support import DUALMAP, DualmapTest

CLEAR = "\r\x1b[K"
BAR = re.compile(re.escape(CLEAR) + r"((?:mapping \[#* *\] )? *\d+%)")
# More than a pipe holds, so writing it ends only after the program has started.
SOURCE = (b"#" * 63 + b"\n") * 20000 + circuits.adder(8).encode("blif")


class ProgressTest(DualmapTest):
    def run_slowly(self, *options, term="xterm", columns=80, terminal=True, status=0):
        """Holds back the end of the input, to make a long run on any machine."""
        reader, writer = pty.openpty() if terminal else os.pipe()
        self.addCleanup(os.close, reader)
        if terminal:
            tty.setraw(writer)
            fcntl.ioctl(writer, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        with subprocess.Popen([DUALMAP, "-", *options], stdin=subprocess.PIPE, stdout=writer,
                              stderr=writer, cwd=self.folder,
                              env={**os.environ, "TERM": term}) as process:
            os.close(writer)
            process.stdin.write(SOURCE)
            time.sleep(0.55)
            process.stdin.close()
            shown = b""
            with contextlib.suppress(OSError):  # How a terminal reports its end.
                while chunk := os.read(reader, 4096):
                    shown += chunk
        self.assertEqual(process.returncode, status, shown)
        return shown.decode()

    def assert_bar_erased(self, shown):
        bars = list(BAR.finditer(shown))
        self.assertTrue(bars, shown)
        for bar in bars:
            self.assertTrue(shown.startswith(CLEAR, bar.end()), shown)

    def test_the_bar_is_erased_before_rounds_the_netlist_and_the_summary(self):
        for options in [[], ["-v"]]:
            with self.subTest(options=options):
                shown = self.run_slowly(*options)
                self.assert_bar_erased(shown)
                self.assertRegex(shown, r"\.end\n.*: sites \d+.*\n\Z")

    def test_the_bar_is_erased_before_an_error(self):
        shown = self.run_slowly("--depth", "1", status=1)
        self.assert_bar_erased(shown)
        self.assertIn(CLEAR + "dualmap: error: depth 1", shown)

    def test_the_bar_shows_the_best_of_a_search(self):
        shown = self.run_slowly("--effort", "max", "--time-limit", "1.5", "-o", "out.blif")
        self.assertRegex(shown, r"\d+% best: \d+ sites, depth \d+")

    def test_the_bar_fits_the_terminal(self):
        for columns in [8, 30]:
            with self.subTest(columns=columns):
                bars = BAR.findall(self.run_slowly(columns=columns))
                self.assertLess(max(map(len, bars)), columns)

    def test_no_bar_when_quiet_or_without_a_capable_terminal(self):
        self.assertEqual(self.run_slowly("-q", "-o", "out.blif"), "")
        self.assertNotIn("\r", self.run_slowly(term="dumb"))
        self.assertNotIn("\r", self.run_slowly(terminal=False))
