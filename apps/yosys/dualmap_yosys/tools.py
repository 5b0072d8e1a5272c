"""Runs Yosys and dualmap, and puts their messages in the user's terms."""
import json
import os
import pty
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, Optional

from .messages import FlowError, say
from .options import Options
from .rtlil import Design
from .rtlil_text import read_design

READ_BASIC_CELLS = "read_verilog -lib -nowb +/xilinx/cells_sim.v"
READ_LIBRARY = f"{READ_BASIC_CELLS} +/xilinx/cells_xtra.v"
STATISTICS = "stats.json"

Statistics = dict[str, Any]  # As in the JSON of dualmap --stats.


class YosysFailed(FlowError):
    def __init__(self, said: str) -> None:
        super().__init__("Yosys failed")
        self.said = said

    @property
    def last_words(self) -> str:
        """From the line of the error on."""
        return self.said[self.said.rfind("\n", 0, max(self.said.rfind("ERROR"), 0)) + 1:]


def find_program(name: str, first: Optional[Path] = None) -> str:
    found = shutil.which(name, path=str(first) if first else None) or shutil.which(name)
    if not found:
        raise FlowError(f"cannot find the program {name}; install it, or add its folder to PATH")
    return os.path.abspath(found)


class Tools:
    def __init__(self, options: Options, work: Path) -> None:
        self.options = options
        self.work = work
        # What a message should say in place of a temporary name.
        self.user_terms: dict[str, str] = {}
        self._yosys = find_program("yosys")
        self._program = find_program("dualmap", Path(sys.argv[0]).resolve().parent)
        self._dualmap = [self._program, "--format", "verilog", *options.target_options]

    def _relay(self, said: bytes) -> None:
        for temporary, term in self.user_terms.items():
            said = said.replace(os.fsencode(temporary), os.fsencode(term))
        sys.stderr.buffer.write(said)
        sys.stderr.buffer.flush()

    def pass_on(self, said: str) -> None:
        """Shows Yosys's warnings."""
        if not self.options.quiet:
            self._relay(os.fsencode(said))

    def explain(self, failure: YosysFailed) -> None:
        self._relay(os.fsencode(failure.last_words if self.options.quiet else failure.said))

    def warn(self, text: str) -> None:
        if not self.options.quiet:
            say(f"warning: {text}")

    def yosys(self, commands: list[str], *arguments: str, in_work: bool = True,
              warn: bool = True, silent: bool = False) -> str:
        """Returns what Yosys said. Scripts cannot quote every path, so they run in `work`."""
        done = subprocess.run(
            [self._yosys, "-q", "-p", "; ".join(commands), *arguments], stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, cwd=self.work if in_work else None,
            env={**os.environ, "TMPDIR": "."} if in_work else None)
        said = os.fsdecode(done.stdout)
        if done.returncode != 0:
            failure = YosysFailed(said)
            if not silent:
                self.explain(failure if warn else YosysFailed(failure.last_words))
            raise failure
        if warn and not silent:
            self.pass_on(said)
        return said

    def design(self, commands: list[str], result: str, warn: bool = False) -> Design:
        """Runs the commands, and reads the design that they leave."""
        self.yosys([*commands, f"write_rtlil {result}"], warn=warn)
        return read_design(self.work / result)

    def check_mapper_options(self) -> None:
        """dualmap judges its command line before it reads, so empty input finds a mistake early."""
        done = subprocess.run([*self._dualmap, *self.options.mapper_options, "-"], input=b"",
                              capture_output=True)
        if done.returncode == 2:
            self._relay(done.stderr)
            raise FlowError("dualmap refused its options", 2)

    def compare(self, *arguments: str) -> "subprocess.CompletedProcess[bytes]":
        return subprocess.run([self._program, "--compare-rtlil", *arguments], cwd=self.work,
                              stdin=subprocess.DEVNULL, capture_output=True)

    def dualmap(self, source: str, result: str) -> Statistics:
        """Runs in the user's folder, where the paths in its options start."""
        wanted, others = self.options.split_off("--stats")
        # It shows progress only on a terminal.
        reader, writer = pty.openpty() if sys.stderr.isatty() else os.pipe()
        command = [*self._dualmap, *others, str(self.work / source), "-o", str(self.work / result),
                   "--stats", str(self.work / STATISTICS)]
        with open(reader, "rb", buffering=0) as messages, \
                subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=writer) as process:
            os.close(writer)
            try:
                with suppress(OSError):  # A terminal ends with an error.
                    while said := messages.read(1 << 16):
                        self._relay(said)
            except BaseException:
                process.kill()
                raise
        if process.returncode != 0:
            raise FlowError("dualmap failed")
        statistics = (self.work / STATISTICS).read_bytes()
        if wanted:
            Path(wanted[-1].removeprefix("--stats=")).write_bytes(statistics)
        return dict(json.loads(statistics))
