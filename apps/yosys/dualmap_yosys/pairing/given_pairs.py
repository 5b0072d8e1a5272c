"""The pairs that a finished netlist has already, by the marks that its placer reads."""
from collections import Counter
from typing import Optional

from .flatten import Scopes
from ..rtlil import Cell, Module, plain, quoted
from ..yosys_json import json_name

VIVADO_MARKS = ("\\LUTNM", "\\HLUTNM")
NEXTPNR_MARKS = tuple("\\CONSTR_" + name for name in ("CHILDREN", "PARENT", "X", "Y", "Z"))
PLACEMENTS = ("\\BEL", "\\LOC", "\\RLOC")

Groups = list[list[Cell]]


def find_attribute(cell: Cell, names: tuple[str, ...]) -> Optional[str]:
    """The name as the cell spells it, since Vivado takes any letter case."""
    spellings = {name.upper(): name for name in cell.attributes}
    return next((spellings[name] for name in names
                 if name in spellings and cell.attributes[spellings[name]] != '""'), None)


def is_disabled(cell: Cell) -> bool:
    return any(name.upper() in VIVADO_MARKS and value.upper() == '"DISABLED"'
               for name, value in cell.attributes.items())


def is_placed(cell: Cell) -> bool:
    return find_attribute(cell, PLACEMENTS) is not None


def vivado_groups(luts: list[Cell], scopes: Scopes) -> Groups:
    """A LUTNM holds for the whole design, unless several instances of a module repeat it."""
    marks = {lut: (name.upper(), lut.attributes[name]) for lut in luts
             if (name := find_attribute(lut, VIVADO_MARKS)) and not is_disabled(lut)}
    sizes = Counter(marks.values())
    groups: dict[tuple[str, ...], list[Cell]] = {}
    for lut, mark in marks.items():
        is_local = mark[0] == "\\HLUTNM" or sizes[mark] > 2
        groups.setdefault((*mark, scopes[lut] * is_local), []).append(lut)
    return list(groups.values())


def nextpnr_groups(luts: list[Cell], scopes: Scopes, top: Module) -> Groups:
    """A child names its parent: by the flat name, or by that in its own module."""
    by_name = {quoted(json_name(name)): cell for name, cell in top.cells.items()}
    groups: dict[Cell, list[Cell]] = {}
    for lut in luts:
        if not any(mark in lut.attributes for mark in NEXTPNR_MARKS[:2]):
            continue
        given = lut.attributes.get("\\CONSTR_PARENT", '""')
        names = [quoted(f"{plain(scopes[lut])}.")[:-1] + given[1:], given]
        parent = next((by_name[name] for name in names if name in by_name), lut)
        groups.setdefault(parent, []).insert(0 if parent is lut else len(luts), lut)
    return list(groups.values())


def remove_marks(lut: Cell, marks: tuple[str, ...]) -> None:
    lut.attributes = {name: value for name, value in lut.attributes.items()
                      if name.upper() not in marks}
