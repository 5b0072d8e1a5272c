"""Rewrites the forms to which Yosys's `proc` and later passes give a wrong meaning."""
from typing import Optional

from ..nets import Nets
from ..rtlil import Bit, Case, Cell, Module, Process, Signal, Switch, Trigger

EDGES = ("posedge", "negedge")
# Operators that pass a lone bit on, and whether they invert it.
TESTS = {"$reduce_or": False, "$reduce_bool": False, "$reduce_and": False, "$pos": False,
         "$logic_not": True, "$not": True, "$eq": True, "$eqx": True, "$ne": False, "$nex": False}


def drop_unknown_comparisons(module: Module) -> None:
    """No signal is ever x or z, but Yosys takes such a bit of a pattern for either value."""
    def is_unknown(signal: Signal) -> bool:
        return "x" in signal or "z" in signal

    for switch in (switch for process in module.processes for case in process.body.walk()
                   for switch in case.switches):
        if is_unknown(switch.subject):
            continue
        switch.cases = [case for case in switch.cases
                        if not case.patterns or not all(map(is_unknown, case.patterns))]
        for case in switch.cases:
            case.patterns = [pattern for pattern in case.patterns if not is_unknown(pattern)]
    for cell in list(module.cells.values()):
        if cell.type in ("$eqx", "$nex") and is_unknown(cell.pin("A")) != is_unknown(cell.pin("B")):
            result: Signal = ["01"[cell.type == "$nex"], *"0" * (len(cell.pin("Y")) - 1)]
            module.connections.append((cell.pin("Y"), result))
            del module.cells[cell.name]


def let_parts_start_below_zero(module: Module) -> None:
    """The reader takes the low end of a written [i -: n] for unsigned, and so writes nothing."""
    makers = {cell.pin("Y")[0]: cell for cell in module.cells.values()
              if cell.type in ("$neg", "$sub") and cell.pin("Y")}
    for shift in (cell for cell in module.cells.values() if cell.type == "$shift"):
        cell = makers.get(shift.pin("B")[0])
        while cell and cell.number("A_SIGNED"):
            operand = cell.pin("A")
            cell = makers.get(operand[0])
            if cell and cell.type == "$sub" and not cell.number("A_SIGNED") \
                    and operand == [*cell.pin("Y"), "0"] and len(operand) > 32:
                operand[-1] = operand[-2]


def guard_memory_writes(module: Module) -> None:
    """Yosys drops the address bits that a memory does not need, so a stray write lands in it."""
    for write in (write for process in module.processes for trigger in process.triggers
                  for write in trigger.writes):
        memory = module.memories[write.memory]
        spare = write.address[max(memory.offset + memory.size - 1, 1).bit_length():]
        if memory.offset >= 0 and set(spare) - {"0"}:
            write.enable = module.add_mux(module.add_logic("$reduce_bool", spare), write.enable,
                                          ["0"] * len(write.enable))


class ResetRanking:
    """Of two asynchronous controls, `proc` lets the one that clears win, whichever is tested first.

    Each control is therefore switched off while an earlier one is active.
    """

    def __init__(self, module: Module) -> None:
        self._module = module
        self._nets = Nets(module)
        self._tests = {self._nets(cell.pin("Y")[0]): cell for cell in module.cells.values()
                       if cell.type in TESTS and cell.pin("Y")}

    def enforce(self, process: Process) -> None:
        pending = [trigger for trigger in process.triggers if trigger.kind in EDGES]
        case: Optional[Case] = process.body
        earlier: Signal = []
        while case and len(pending) > 1 and (found := self._find_test(case, pending)):
            switch, trigger, active_value = found
            pending.remove(trigger)
            case = branch(switch, not active_value)
            active = trigger.signal[0]
            if trigger.kind == "negedge":
                active = self._module.add_logic("$logic_not", [active])
            if earlier:
                alone = self._module.add_logic(
                    "$logic_and", [active], [self._module.add_logic("$logic_not", earlier)])
                trigger.kind, trigger.signal = "posedge", [alone]
                switch.subject = [
                    alone if active_value else self._module.add_logic("$logic_not", [alone])]
            earlier = [*earlier, active]

    def _find_test(self, case: Case,
                   triggers: list[Trigger]) -> Optional[tuple[Switch, Trigger, bool]]:
        """Also returns the value of the switch's subject while the control is active."""
        for switch in (switch for switch in case.switches if len(switch.subject) == 1):
            net: Optional[Bit] = self._nets(switch.subject[0])
            is_inverted = False
            while net:
                for trigger in triggers:
                    if self._nets.of(trigger.signal) == [net]:
                        return switch, trigger, (trigger.kind == "posedge") != is_inverted
                net, inverts = self._tested_bit(self._tests.get(net))
                is_inverted ^= inverts
        return None

    def _tested_bit(self, cell: Optional[Cell]) -> tuple[Optional[Bit], bool]:
        if not cell:
            return None, False
        tested, other = sorted((self._nets.of(cell.pin(pin)) or ["0"] for pin in "AB"),
                               key=lambda signal: isinstance(signal[0], str))
        if {*tested[1:], *other[1:]} - {"0"} or other[0] not in ("0", "1"):
            return None, False
        return tested[0], TESTS[cell.type] != (other[0] == "1")


def branch(switch: Switch, value: bool) -> Optional[Case]:
    return next((case for case in switch.cases
                 if not case.patterns or ["01"[value]] in case.patterns), None)


def rank_resets(module: Module) -> None:
    processes = [process for process in module.processes
                 if sum(trigger.kind in EDGES for trigger in process.triggers) > 2]
    for process in processes:
        ResetRanking(module).enforce(process)
