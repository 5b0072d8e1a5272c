"""Figures to compare with: a folder's own tables, and the published ones.

Each suite may have a reference.tsv, wide.tsv, collapsed.tsv and records.tsv, with a column
`circuit`. `dch_655` holds the sites of the baseline dch where k_single, k_out and k_union are 6, 5
and 5, and `dch_depth` its depth; the depth of packed is `depth`. published.tsv supplies the
published figures to AIGER files of the same name and size.
"""
import csv
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .process import BenchError
from .tools import Result

PUBLISHED = Path(__file__).with_name("published.tsv")
# In a suite's folder. Where two have the same column, the later wins.
TABLE_NAMES = ("records.tsv", "wide.tsv", "collapsed.tsv", "reference.tsv")
BASELINES = ("packed", "dch", "paper", "lu2025", "once", "ten", "collapsed")
# These count constants, buffers and repeated LUTs as sites; the column `wires` has their number.
BASELINES_WITH_WIRES = ("paper", "lu2025")
USUAL_LUT_SIZE = 6

Table = dict[str, dict[str, int]]


@dataclass(frozen=True)
class Reference:
    figures: Table  # By circuit, then by column.

    def depth(self, result: Result, column: str = "depth") -> int | None:
        """Wider LUTs have columns of their own, such as `depth_7`."""
        if result.limits and result.limits[0] > USUAL_LUT_SIZE:
            column = f"{column}_{result.limits[0]}"
        return self.figures.get(result.circuit, {}).get(column)

    def sites(self, result: Result, baseline: str) -> int | None:
        """The baseline's figure for the result's circuit and architecture."""
        k_single, k_out, k_union, s_min, s_max = result.limits
        if s_min > 0 or s_max < k_out:  # The columns assume that any number of inputs is shared.
            return None
        return self.figures.get(result.circuit, {}).get(f"{baseline}_{k_single}{k_out}{k_union}")

    def comparable_sites(self, result: Result, baseline: str) -> int:
        """The result's sites, counted as the baseline counts its own."""
        if baseline not in BASELINES_WITH_WIRES:
            return result.sites
        return result.sites + self.figures.get(result.circuit, {}).get("wires", 0)


def load_reference(folder: Path, circuits: Sequence[Path]) -> Reference:
    published = _read_table(PUBLISHED)
    tables = [_read_table(folder / name) for name in TABLE_NAMES if (folder / name).exists()]
    figures: Table = {}
    for circuit in circuits:
        row = published.get(circuit.stem, {})
        # Another suite's `adder` is not the one in the paper.
        same_circuit = row.get("ands") == count_ands(circuit)
        figures[circuit.stem] = dict(row) if same_circuit else {}
        for table in tables:
            figures[circuit.stem] |= table.get(circuit.stem, {})
    return Reference(figures)


def _read_table(path: Path) -> Table:
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    try:
        return {row["circuit"]: {column: int(cell) for column, cell in row.items()
                                 if column != "circuit" and cell}
                for row in csv.DictReader(lines, delimiter="\t")}
    except (KeyError, TypeError, ValueError):
        raise BenchError(f"{path}: expected a `circuit` column and columns of integers") from None


def count_ands(circuit: Path) -> int | None:
    with circuit.open("rb") as file:
        header = file.readline().split()
    is_aiger = len(header) >= 6 and header[0] == b"aig" and header[5].isdigit()
    return int(header[5]) if is_aiger else None
