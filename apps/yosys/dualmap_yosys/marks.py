"""Tells a placer which LUTs share a site. Each pair comes with its O6 first."""
from .nets import Nets
from .protect import Protection
from .rtlil import Cell, Module, constant, plain, quoted

Pairs = dict[str, list[Cell]]


def mark_for_vivado(pairs: Pairs, top: Module) -> None:
    # The sources may hold pairs that an earlier run named.
    taken = {value for cell in top.cells.values() for name, value in cell.attributes.items()
             if name.upper() in ("\\LUTNM", "\\HLUTNM")}
    for site, luts in pairs.items():
        while quoted(site) in taken:
            site += "_"
        for lut in luts:
            lut.attributes["\\LUTNM"] = quoted(site)


def mark_for_nextpnr(pairs: Pairs, top: Module, protection: Protection) -> None:
    """It forms the pairs of a carry chain itself, and fails on a mark there."""
    nets = Nets(top)
    selects = {net for cell in top.cells.values() for net in nets.of(cell.pin("S"))
               if protection.original(cell).type in ("\\CARRY4", "\\CARRY8")}
    for site, (parent, child) in pairs.items():
        if nets(parent.pin("O")[0]) in selects:
            continue
        give_lasting_name(parent, f"\\{site}_o6", top)
        give_lasting_name(child, f"\\{site}_o5", top)
        parent.attributes["\\CONSTR_CHILDREN"] = quoted(plain(child.name))
        child.attributes["\\CONSTR_PARENT"] = quoted(plain(parent.name))
        for axis, offset in (("X", "0"), ("Y", "0"), ("Z", "1")):
            child.attributes["\\CONSTR_" + axis] = constant(offset.ljust(32, "0"))


def give_lasting_name(cell: Cell, name: str, module: Module) -> None:
    """Yosys's writers may replace a name that starts with $."""
    while name in module.cells or name in module.wires:
        name += "_"
    module.cells[name] = module.cells.pop(cell.name)
    cell.name = name
