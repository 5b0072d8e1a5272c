"""Builds a chain of full adders, from carry cells or from gates.

A position of a carry cell passes its carry on where S is 1, and else takes DI. So DI may be either
operand, and bits whose sums nothing reads can share a position.

nextpnr spends a site on each position of a cell, used or not, and one more on a carry that leaves
the chain. The sum of an unused position shows that carry for nothing, in either polarity.
"""
from collections import Counter
from dataclasses import dataclass
from enum import Flag, auto
from typing import Iterable

from ..gates import Draft
from ..rtlil import Bit, Signal
from .adders import AdderBit, Chain

CELL_BITS = 4
LOOKAHEAD_BITS = 4


class Form(Flag):
    CELLS = 0
    INVERTED = auto()  # On inverted operands, which gives inverted sums.
    CARRY_FROM_SUM = auto()  # Logic that reads a carry works it out from the sum of that position.
    GATES = auto()  # Overrules the others.


@dataclass
class Position:
    select: Bit
    data: Bit
    last: AdderBit


def is_net(bit: Bit) -> bool:
    return not isinstance(bit, str)


class ChainBuilder:
    def __init__(self, logic: Draft, chains: list[Chain], outside: Iterable[Bit],
                 is_nextpnr: bool) -> None:
        """`outside` has the nets that anything but gates and adders reads."""
        self._module = logic.module
        self._drivers = {gate.output: gate for gate in logic.gates}
        self._outside = set(outside)
        self._is_nextpnr = is_nextpnr
        self._readers = Counter(self._outside)
        self._readers.update(net for gate in logic.gates for net in gate.inputs)
        for chain in chains:
            self._readers.update([chain[0].carry_in, *(bit.a for bit in chain),
                                  *(bit.b for bit in chain)])
        self._read_inverted = {gate.inputs[0] for gate in logic.gates
                               if gate.cover == ["0"] and self._readers[gate.inputs[0]] == 1}

    def build(self, chain: Chain, form: Form) -> Draft:
        draft = Draft(self._module)
        carry, rest = self._fold_start(draft, chain)
        groups = [] if Form.GATES in form else self._groups_in_cells(rest)
        if groups:
            self._add_cells(draft, groups, carry, form)
            carry = groups[-1][-1].carry_out
        self._add_gates(draft, rest[sum(map(len, groups)):], carry)
        return draft

    def count_positions(self, chain: Chain) -> int:
        return len(self._group(self._fold_start(Draft(self._module), chain)[1]))

    def forms_for_leaving_carries(self, chain: Chain) -> list[Form]:
        """Those that may save what nextpnr spends on them."""
        rest = self._fold_start(Draft(self._module), chain)[1]
        groups = self._groups_in_cells(rest)
        if not (self._is_nextpnr and groups):
            return []
        *inner, last = (group[-1].carry_out for group in groups)
        is_last_read = self._readers[last] > 0 or last != rest[-1].carry_out
        leaves = is_last_read and len(groups) % CELL_BITS == 0
        forms = [Form.INVERTED] if leaves and last in self._read_inverted else []
        return forms + [Form.CARRY_FROM_SUM] * (leaves or any(map(self._readers.get, inner)))

    def data_cost(self, chain: Chain, inverted: bool) -> int:
        return sum(min(self._net_cost(bit.a, inverted), self._net_cost(bit.b, inverted))
                   for bit in chain if self._readers[bit.sum])

    def _net_cost(self, net: Bit, inverted: bool) -> int:
        """How unwelcome it is as DI: 0 if it is there anyway, up to 4 for a LUT of its own."""
        gate = self._drivers.get(net)
        if gate and gate.cover == ["0"] and inverted:
            return self._net_cost(gate.inputs[0], False)
        if not is_net(net) or (not inverted and (gate is None or net in self._outside)):
            return 0
        if gate is None or (gate.cover == ["0"] and gate.inputs[0] not in self._drivers):
            return 2
        return 1 if self._readers[net] > 2 and not inverted else 4 - (self._readers[net] > 1)

    def _fold_start(self, draft: Draft, chain: Chain) -> tuple[Bit, Chain]:
        """While two of a bit's three inputs are constant, it needs no position."""
        carry = chain[0].carry_in
        for index, bit in enumerate(chain):
            constants = [value == "1" for value in (bit.a, bit.b, carry) if not is_net(value)]
            if is_net(carry) or len(constants) < 2:
                return carry, chain[index:]
            draft.drive(bit.sum, draft.add("XOR", draft.add("XOR", bit.a, bit.b), carry))
            other = next(filter(is_net, (bit.a, bit.b)), "01"[sum(constants) >= 2])
            carry = "01"[constants[0]] if len(set(constants)) == 1 else other
            draft.drive(bit.carry_out, carry)
        return carry, []

    def _group(self, bits: Chain) -> list[Chain]:
        """As many bits in a position as its site has pins for, where only their carry is read."""
        pins = 4 if self._is_nextpnr else 5
        groups: list[Chain] = []
        for bit in bits:
            both = [*groups[-1], bit] if groups else []
            if both and not any(self._readers[each.sum] for each in both) \
                    and not self._readers[both[-2].carry_out] \
                    and len({net for each in both for net in (each.a, each.b)
                             if is_net(net)}) <= pins:
                groups[-1] = both
            else:
                groups.append([bit])
        return groups

    def _groups_in_cells(self, bits: Chain) -> list[Chain]:
        """Under nextpnr, a last cell for one position is not worth its sites."""
        groups = self._group(bits)
        return groups[:-1] if self._is_nextpnr and len(groups) % CELL_BITS == 1 else groups

    def _make_position(self, draft: Draft, group: Chain, inverted: bool) -> Position:
        select: Bit = "1"
        data: Bit = "0"
        for bit in group:
            differs = draft.add("XOR", bit.a, bit.b)
            operand = min(bit.a, bit.b,
                          key=lambda net: (self._net_cost(net, inverted), is_net(net)))
            data = operand if bit is group[0] else draft.add("MUX", operand, data, differs)
            select = draft.add("AND", select, differs)
        return Position(select, draft.add("NOT", data) if inverted else data, group[-1])

    def _add_cells(self, draft: Draft, groups: list[Chain], carry: Bit, form: Form) -> None:
        inverted = Form.INVERTED in form
        positions = [self._make_position(draft, group, inverted) for group in groups]
        start = draft.add("NOT", carry) if inverted else carry
        before: Bit = "0"
        for first in range(0, len(positions), CELL_BITS):
            own = positions[first:first + CELL_BITS]
            padding: Signal = ["0"] * (CELL_BITS - len(own))
            sums, carries = self._module.add_wire(CELL_BITS), self._module.add_wire(CELL_BITS)
            selects = [position.select for position in own] + padding
            for index, (position, total, carry_out) in enumerate(zip(own, sums, carries)):
                draft.drive(position.last.sum, total, inverted)
                is_inverse = inverted
                if self._is_nextpnr and padding and position is own[-1]:
                    is_inverse = position.last.carry_out in self._read_inverted
                    selects[index + 1], carry_out = "01"[is_inverse != inverted], sums[index + 1]
                elif Form.CARRY_FROM_SUM in form:
                    carry_out = draft.add("MUX", position.data, draft.add("NOT", total),
                                          position.select)
                draft.drive(position.last.carry_out, carry_out, is_inverse)
            draft.add_cell("CARRY4", CI=[before], CYINIT=[start], O=sums, CO=carries, S=selects,
                           DI=[position.data for position in own] + padding)
            start, before = "0", carries[-1]

    @staticmethod
    def _add_gates(draft: Draft, bits: Chain, carry: Bit) -> None:
        """The carry ripples within a block, and skips from block to block."""
        for first in range(0, len(bits), LOOKAHEAD_BITS):
            ripple = carry
            passes: Bit = "1"
            makes: Bit = "0"
            block = bits[first:first + LOOKAHEAD_BITS]
            for bit in block:
                differs, both = draft.add("XOR", bit.a, bit.b), draft.add("AND", bit.a, bit.b)
                draft.drive(bit.sum, draft.add("XOR", differs, ripple))
                passes = draft.add("AND", passes, differs)
                makes = draft.add("OR", both, draft.add("AND", differs, makes))
                through, made = (passes, makes) if bit is block[-1] else (differs, both)
                ripple = draft.add("OR", made, draft.add("AND", through,
                                                         carry if bit is block[-1] else ripple))
                draft.drive(bit.carry_out, ripple)
            carry = ripple
