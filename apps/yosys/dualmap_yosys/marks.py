"""Tells a placer which LUTs share a site. Each pair comes with its O6 first."""
import hashlib
import re

from .nets import Nets
from .protect import OWN_MODULE, Protection
from .rtlil import Cell, Module, constant, plain, quoted
from .yosys_json import json_name

Pairs = dict[str, list[Cell]]
LOCAL_MARKS = ("\\HLUTNM", "\\SOFT_HLUTNM", "\\CONSTR_PARENT", "\\CONSTR_CHILDREN")


def separate_given_pairs(top: Module, paths: dict[str, str]) -> None:
    """Flattening would join the pairs of a module's instances, whose paths `paths` has by cell."""
    groups: dict[str, list[tuple[Cell, str]]] = {}
    marks = []
    for cell in top.cells.values():
        for name, value in cell.attributes.items():
            if name.upper() in LOCAL_MARKS:
                marks.append((cell, name))
            elif name.upper() == "\\LUTNM":
                groups.setdefault(value, []).append((cell, name))
    # LUTNM may rightly join two LUTs of different instances.
    marks += [mark for group in groups.values() if len(group) > 2 for mark in group]
    for cell, name in marks:
        value, path = cell.attributes[name], quoted(paths.get(cell.name, ""))[1:-1]
        if value[0] == '"' and value != '""':
            cell.attributes[name] = '"' + ";".join(
                path + part for part in value[1:-1].split(";")) + '"'


def site_names(pairs: Pairs, top: Module) -> Pairs:
    """By the block and its contents, so that they stay unique when blocks are joined."""
    contents = [(port.name, port.width) for port in top.ports], [
        (lut.parameters, lut.pins) for luts in pairs.values() for lut in luts]
    digest = hashlib.sha256(repr(contents).encode()).hexdigest()[:6]
    stem = re.sub(r"\W", "_", plain(top.name.removeprefix(OWN_MODULE)), flags=re.ASCII)
    return {f"{stem}_{digest}_site{number}": luts for number, luts in enumerate(pairs.values())}


def name_by_output(luts: list[Cell], site: str, top: Module) -> None:
    """The names tell which LUT was timed on O5. Yosys's writers may replace one that has a $."""
    for lut, output in zip(luts, ("o6", "o5")):
        top.rename_cell(lut, f"\\{site}_{output}")


def name_site(luts: list[Cell], site: str, taken: set[str]) -> str:
    """Sets their LUTNM. A name that is taken grows."""
    while quoted(site) in taken:
        site += "_"
    for lut in luts:
        lut.attributes["\\LUTNM"] = quoted(site)
    return site


def tie_for_nextpnr(parent: Cell, child: Cell) -> None:
    parent.attributes["\\CONSTR_CHILDREN"] = quoted(json_name(child.name))
    child.attributes["\\CONSTR_PARENT"] = quoted(json_name(parent.name))
    for axis, offset in (("X", "0"), ("Y", "0"), ("Z", "1")):
        child.attributes["\\CONSTR_" + axis] = constant(offset.ljust(32, "0"))


def mark_for_vivado(pairs: Pairs, top: Module) -> None:
    # The sources may hold pairs that an earlier run named.
    taken = {value for cell in top.cells.values() for name, value in cell.attributes.items()
             if name.upper() in ("\\LUTNM", "\\HLUTNM")}
    for site, luts in site_names(pairs, top).items():
        name_by_output(luts, name_site(luts, site, taken), top)


def mark_for_nextpnr(pairs: Pairs, top: Module, protection: Protection) -> None:
    """It forms the pairs of a carry chain itself, and fails on a mark there."""
    nets = Nets(top)
    selects = {net for cell in top.cells.values() for net in nets.of(cell.pin("S"))
               if protection.original(cell).type in ("\\CARRY4", "\\CARRY8")}
    for site, (parent, child) in site_names(pairs, top).items():
        if nets(parent.pin("O")[0]) in selects:
            continue
        name_by_output([parent, child], site, top)
        tie_for_nextpnr(parent, child)
