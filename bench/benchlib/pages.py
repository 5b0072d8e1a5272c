"""The parts of the documentation that the scripts write, each between two comment lines."""
import os
import platform
import re
from pathlib import Path

from .process import BenchError


def replace_section(page: Path, name: str, text: str, add_before: str | None = None) -> None:
    """A missing section is an error, unless the page has the line `add_before`."""
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    old = page.read_text()
    if add_before and begin not in old:
        old = old.replace(add_before, f"{begin}\n{end}\n\n{add_before}")
    before, _, rest = old.partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        raise BenchError(f"{page} lacks the lines {begin} and {end}")
    page.write_text(f"{before}{begin}\n{text}\n{end}{after}")


def describe_machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.*)", info.read_text() if info.exists() else "", re.M)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return f"{model[1] if model else platform.machine()}, {cores} core{'' if cores == 1 else 's'}"
