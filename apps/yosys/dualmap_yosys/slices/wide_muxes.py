"""Finds the mapped logic that MUXF7 and MUXF8 cells would hold in fewer sites.

Fixing one or two of a function's inputs must leave six at most. Each case then takes a site, and
the multiplexers that choose among them take none.
"""
import heapq
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, product
from typing import Iterator, Optional

from ..gates import Draft, table_gate
from ..loops import postorder
from ..rtlil import Bit, Module, Signal
from .mapped import Lut, MappedLogic

LUT_INPUTS = 6
MOST_SELECTS = 2
ALL_ROWS = (1 << 64) - 1
ROWS_WITH_PIN = [sum(1 << row for row in range(64) if row >> pin & 1) for pin in range(LUT_INPUTS)]
# Of the search for a cone with few inputs.
MOST_CONE_LUTS = 100
WIDEST_FRONTIER = 40

Cone = dict[Bit, Lut]


@dataclass
class Change:
    saving: float
    cone: Cone
    selects: dict[Bit, tuple[Bit, ...]]  # For each LUT that becomes a multiplexer.


@lru_cache(maxsize=1 << 16)
def read_pins(table: int, fixed: tuple[Optional[bool], ...]) -> tuple[int, ...]:
    """The pins that still matter where some have fixed values."""
    rows = (1 << (1 << len(fixed))) - 1
    for pin, value in enumerate(fixed):
        if value is not None:
            rows &= ROWS_WITH_PIN[pin] if value else ~ROWS_WITH_PIN[pin]
    return tuple(pin for pin, value in enumerate(fixed) if value is None
                 and (table ^ table >> (1 << pin)) & rows & ~ROWS_WITH_PIN[pin])


def walk_case(root: Bit, cone: Cone, values: dict[Bit, bool]) -> list[Bit]:
    """The nets that the root still depends on, each after its inputs, and the root last."""
    arcs: dict[Bit, Signal] = {}
    pending = [root]
    while pending:
        net = pending.pop()
        if net not in arcs:
            lut = cone.get(net)
            pins = read_pins(lut.table, tuple(map(values.get, lut.inputs))) if lut else ()
            arcs[net] = [lut.inputs[pin] for pin in pins] if lut else []
            pending += arcs[net]
    return postorder(arcs, [root])


def cases(selects: tuple[Bit, ...]) -> Iterator[dict[Bit, bool]]:
    """The last select changes fastest."""
    return (dict(zip(selects, values)) for values in product((False, True), repeat=len(selects)))


def add_case(draft: Draft, root: Bit, cone: Cone, values: dict[Bit, bool]) -> Bit:
    walk = walk_case(root, cone, values)
    leaves = [net for net in walk if net not in cone]
    tables = {net: ALL_ROWS * value for net, value in values.items()}
    tables.update(zip(leaves, ROWS_WITH_PIN))
    for lut in (cone[net] for net in walk if net in cone):
        rows = [ALL_ROWS * (lut.table >> row & 1) for row in range(1 << len(lut.inputs))]
        for pin in (tables.get(net, 0) for net in lut.inputs):
            rows = [low & ~pin | high & pin for low, high in zip(rows[::2], rows[1::2])]
        tables[lut.output] = rows[0]
    draft.gates.append(table_gate(leaves, draft.module.add_wire()[0], tables[root]))
    return draft.gates[-1].output


def add_multiplexers(draft: Draft, root: Bit, cone: Cone, selects: tuple[Bit, ...]) -> None:
    level = [add_case(draft, root, cone, values) for values in cases(selects)]
    for kind, select in zip(("MUXF7", "MUXF8"), reversed(selects)):
        outputs = draft.module.add_wire(len(level) // 2)
        for low, high, output in zip(level[::2], level[1::2], outputs):
            draft.add_cell(kind, I0=[low], I1=[high], S=[select], O=[output])
        level = outputs
    draft.drive(root, level[0])


def sites_of(luts: Iterator[Lut]) -> float:
    return sum(0.5 if lut.is_paired else 1 for lut in luts)


class Finder:
    def __init__(self, mapped: MappedLogic) -> None:
        self._luts = {lut.output: lut for lut in mapped.luts}
        self._readers = Counter(net for lut in mapped.luts for net in lut.inputs)
        self._readers.update(mapped.read_outside)
        self._levels: dict[Bit, int] = {}
        arcs = {net: lut.inputs for net, lut in self._luts.items()}
        for net in postorder(arcs, arcs):
            self._levels[net] = 1 + max(self._levels.get(other, 0) for other in arcs[net])

    def changes(self) -> list[Change]:
        """The best first. They may overlap."""
        groups: dict[frozenset[Bit], Cone] = {}
        for lut in self._luts.values():
            for leaves, cone in self._narrow_cones(lut):
                groups.setdefault(leaves, {}).update(cone)
        found = [*map(self._replace_group, groups.values()),
                 *map(self._replace_tree, self._luts.values())]
        return sorted((change for change in found if change and change.saving > 0),
                      key=lambda change: -change.saving)

    def _narrow_cones(self, root: Lut) -> Iterator[tuple[frozenset[Bit], Cone]]:
        """Those of seven or eight inputs, found by taking in the latest LUT again and again."""
        cone: Cone = {}
        frontier = {root.output}
        latest = [(0, 0, root)]
        while latest and len(cone) < MOST_CONE_LUTS and len(frontier) < WIDEST_FRONTIER:
            lut = heapq.heappop(latest)[2]
            cone[lut.output] = lut
            frontier.remove(lut.output)
            for pin, net in enumerate(lut.inputs):
                if net not in frontier and net not in cone:
                    frontier.add(net)
                    if net in self._luts:
                        order = len(cone) * LUT_INPUTS + pin
                        heapq.heappush(latest, (-self._levels[net], order, self._luts[net]))
            if LUT_INPUTS < len(frontier) <= LUT_INPUTS + MOST_SELECTS and len(cone) > 2:
                yield frozenset(frontier), cone

    def _replace_group(self, cone: Cone) -> Change:
        """Several outputs may share the LUTs of a table, and only all together set them free."""
        inside = Counter(net for lut in cone.values() for net in lut.inputs)
        selects: dict[Bit, tuple[Bit, ...]] = {}
        kept: set[Bit] = set()
        for net in (net for net in cone if self._readers[net] > inside[net]):
            walk = walk_case(net, cone, {})
            leaves = [leaf for leaf in walk if leaf not in cone]
            if len(leaves) > LUT_INPUTS:
                leaves.sort(key=lambda leaf: self._levels.get(leaf, 0))
                selects[net] = tuple(reversed(leaves[LUT_INPUTS:]))
            else:
                kept.update(walk)
        freed = sites_of(lut for net, lut in cone.items() if net not in kept)
        return Change(freed - sum(2 ** len(own) for own in selects.values()), cone, selects)

    def _replace_tree(self, root: Lut) -> Optional[Change]:
        """A LUT and those that only it reads, which is the shape of a mapped multiplexer."""
        cone = {net: self._luts[net] for net in [root.output, *root.inputs]
                if net == root.output or (net in self._luts and self._readers[net] == 1)}
        sites = sites_of(iter(cone.values()))
        choices = [net for net in root.inputs if net not in cone]
        for count in range(1, MOST_SELECTS + 1):
            for selects in combinations(choices, count) if sites > 2 ** count else ():
                if all(sum(net not in cone for net in walk_case(root.output, cone, values))
                       <= LUT_INPUTS for values in cases(selects)):
                    return Change(sites - 2 ** count, cone, {root.output: selects})
        return None


def use_wide_muxes(mapped: MappedLogic, module: Module) -> Draft:
    """The same logic. It has no cells if none would save a site."""
    draft = Draft(module, list(mapped.wires))
    taken: set[Bit] = set()
    replaced: set[Bit] = set()
    for change in Finder(mapped).changes():
        if taken.isdisjoint(change.cone):
            taken.update(change.cone)
            replaced.update(change.selects)
            for root, selects in change.selects.items():
                add_multiplexers(draft, root, change.cone, selects)
    draft.gates += [table_gate(lut.inputs, lut.output, lut.table) for lut in mapped.luts
                    if lut.output not in replaced]
    return draft
