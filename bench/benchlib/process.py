"""Time and peak memory of a whole process."""
import os
import shlex
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

# A child forked from Python starts with Python's resident size as its peak. GNU time is small.
GNU_TIME = "/usr/bin/time"


class BenchError(Exception):
    """A tool failed, or its result is wrong."""


class TimedOut(BenchError):
    pass


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float
    output: str


def measure(command: Sequence[str], *, folder: Path | None = None, repeat: int = 1,
            timeout: float | None = None) -> Usage:
    """Runs the command `repeat` times and returns its fastest run."""
    runs = [_measure_once(command, folder, timeout) for _ in range(repeat)]
    return min(runs, key=lambda usage: usage.seconds)


def _measure_once(command: Sequence[str], folder: Path | None, timeout: float | None) -> Usage:
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        with subprocess.Popen([GNU_TIME, "-f", "%M", "-o", peak.name, *command], cwd=folder,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace",
                              start_new_session=True) as process:
            try:
                output, _ = process.communicate(timeout=timeout)
            except subprocess.TimeoutExpired:
                raise TimedOut(f"no result in {timeout:g} s") from None
            finally:
                if process.poll() is None:  # Killing GNU time alone would orphan the tool.
                    os.killpg(process.pid, signal.SIGKILL)
        seconds = time.perf_counter() - start
        if process.returncode != 0:
            raise BenchError(f"{shlex.join(command)}: exit status {process.returncode}\n{output}")
        return Usage(seconds, int(peak.read()) / 1024, output)
