"""The parts of the documentation that the scripts write, each between two comment lines."""
import os
import platform
import re
from pathlib import Path

from .process import BenchError


def with_section(page: Path, old: str, name: str, text: str) -> str:
    """The page's text `old`, with `text` in the named section."""
    begin, end = _marks(name)
    before, _, rest = old.partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        raise BenchError(f"{page} lacks the lines {begin} and {end}")
    return f"{before}{begin}\n{text}\n{end}{after}"


def write_section(page: Path, name: str, text: str) -> None:
    """Adds the section, and the page, if they are missing."""
    begin, end = _marks(name)
    old = page.read_text() if page.exists() else ""
    if begin not in old:
        old += f"\n{begin}\n{end}\n"
    page.write_text(with_section(page, old, name, text))


def _marks(name: str) -> tuple[str, str]:
    return f"<!-- begin {name} -->", f"<!-- end {name} -->"


def count_cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def describe_machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.*)", info.read_text() if info.exists() else "", re.M)
    cores = count_cores()
    return f"{model[1] if model else platform.machine()}, {cores} core{'' if cores == 1 else 's'}"
