"""Hands Yosys's word-level cells over to dualmap, each beside Yosys's own lowering of it.

The cell stays where it is, but now drives only the pin G of a box, which says what the cell means.
Whatever read the cell reads the box. dualmap then takes G, or builds the operator itself.
"""
from dataclasses import dataclass
from typing import Iterator, Optional

from ..protect import box
from ..rtlil import Bit, Cell, Design, Module, Signal, Wire, bits_of, number_of

WORD = "$paramod$word$"
WIDEST = 1024  # dualmap's limit.
SHORTEST_SUM = 3  # Yosys builds shorter ones of gates.
SHORTEST_SHIFT = 4
SHIFTS = ("$shl", "$sshl", "$shr", "$sshr", "$shift")
# The cells of an elaborated design that may become words.
OPERATORS = ("$add", "$sub", "$neg", "$mul", "$div", "$mod", "$lt", "$le", "$gt", "$ge", "$alu",
             "$macc", "$macc_v2", *SHIFTS)


def model_of(kind: str) -> str:
    """The name in BLIF of a word's cell type."""
    return "dualmap_" + kind.removeprefix(WORD).partition("$")[0]


@dataclass
class Term:
    """Of a multiply-accumulate cell."""
    factors: list[Signal]
    is_signed: bool = False
    is_negative: bool = False


def resized(signal: Signal, width: int, is_signed: bool) -> Signal:
    fill: Bit = signal[-1] if is_signed and signal else "0"
    return [*signal, *[fill] * (width - len(signal))][:width]


def without_padding(signal: Signal, is_signed: bool) -> Signal:
    width = len(signal)
    while width > 1 and signal[width - 1] == (signal[width - 2] if is_signed else "0"):
        width -= 1
    return signal[:width]


def cut_up(signal: Signal, widths: list[int]) -> Iterator[Signal]:
    for index, width in enumerate(widths):
        yield signal[sum(widths[:index]):][:width]


def terms_of_macc(cell: Cell) -> Iterator[Term]:
    """CONFIG has the width of a size, and then two flags and two sizes for each term."""
    config = bits_of(cell.parameter("CONFIG"))
    size = int(config[:4][::-1], 2)
    bits = cell.pin("A")
    for start in range(4, len(config), 2 + 2 * size):
        widths = [int("0" + config[start + 2 + i * size:][:size][::-1], 2) for i in (0, 1)]
        if widths[0]:
            yield Term([factor for factor in cut_up(bits, widths) if factor],
                       config[start] == "1", config[start + 1] == "1")
        bits = bits[sum(widths):]
    yield from (Term([[bit]]) for bit in cell.pin("B"))


def terms_of_macc_v2(cell: Cell) -> Iterator[Term]:
    def operands(port: str, count: str) -> list[Signal]:
        widths = bits_of(cell.parameter(f"{port}_WIDTHS"))
        return list(cut_up(cell.pin(port), [int(widths[16 * i:][:16][::-1], 2)
                                            for i in range(cell.number(count))]))

    def flag(name: str, index: int) -> bool:
        return bool(number_of(cell.parameter(name)) >> index & 1)

    for index, factors in enumerate(zip(operands("A", "NPRODUCTS"), operands("B", "NPRODUCTS"))):
        yield Term(list(factors), flag("A_SIGNED", index), flag("PRODUCT_NEGATED", index))
    for index, addend in enumerate(operands("C", "NADDENDS")):
        yield Term([addend], flag("C_SIGNED", index), flag("ADDEND_NEGATED", index))


class WordWrapper:
    def __init__(self, design: Design, module: Module) -> None:
        self._design = design
        self._module = module

    def wrap(self, cell: Cell) -> None:
        """Yosys is free to read an unknown bit in any way, so a cell with one stays its own."""
        if any(bit in ("x", "z") for signal in cell.pins.values() for bit in signal):
            return
        ports = "Y" if cell.type.startswith("$macc") else "ABY"
        if not cell.pin("Y") or any(len(cell.pin(port)) >= WIDEST for port in ports):
            return
        if cell.type == "$alu":
            self._wrap_sum(cell)
        elif cell.type in ("$macc", "$macc_v2"):
            self._wrap_terms(cell)
        elif cell.type in ("$div", "$mod"):
            self._wrap_division(cell)
        elif cell.type in SHIFTS:
            self._wrap_shift(cell)

    def _add_word(self, operator: str, a: Signal, b: Signal, outputs: Signal, carry: Bit = "0",
                  given: Optional[Signal] = None) -> Signal:
        ports = {"A": a, "B": b, "CI": [carry] * (carry != "0"), "G": given, "Y": outputs}
        pins = {name: signal for name, signal in ports.items() if signal}
        kind = WORD + "$".join([operator, *(name + str(len(pins[name])) for name in pins)])
        self._design[kind] = box(kind, [
            Wire("\\" + name, len(pins[name]), "output" if name == "Y" else "input", position)
            for position, name in enumerate(pins, 1)])
        self._module.add_cell(kind, pins)
        return outputs

    def _take_outputs(self, cell: Cell, port: str, first: int = 0) -> tuple[Signal, Signal]:
        """Returns the nets that the port has driven from this bit on, and those it now drives."""
        old = cell.pin(port)[first:]
        new = self._module.add_wire(len(old))
        cell.pin(port)[first:] = new
        return old, new

    def _inverted_if(self, signal: Signal, condition: Bit) -> Signal:
        if condition == "0":
            return signal
        width = len(signal)
        pins = {"A": signal, "B": [condition] * width, "Y": self._module.add_wire(width)}
        return self._module.add_cell("$xor", pins, A_SIGNED=0, B_SIGNED=0, A_WIDTH=width,
                                     B_WIDTH=width, Y_WIDTH=width).pin("Y")

    def _wrap_sum(self, cell: Cell) -> None:
        width = len(cell.pin("Y"))
        if width < SHORTEST_SUM:
            return
        a, b = (resized(cell.pin(port), width, bool(cell.number(port + "_SIGNED")))
                for port in "AB")
        outputs, given = self._take_outputs(cell, "Y")
        if cell.pin("CO"):
            carry, given_carry = self._take_outputs(cell, "CO", width - 1)
            outputs, given = outputs + carry, given + given_carry
        self._add_word("add", a, self._inverted_if(b, cell.pin("BI")[0]), outputs,
                       cell.pin("CI")[0], given)

    def _wrap_terms(self, cell: Cell) -> None:
        """One sum after another, which dualmap joins again."""
        width = len(cell.pin("Y"))
        terms = list((terms_of_macc if cell.type == "$macc" else terms_of_macc_v2)(cell))
        if not terms or not all(factor for term in terms for factor in term.factors):
            return
        outputs, given = self._take_outputs(cell, "Y")
        total: Signal = []
        for count, term in enumerate(sorted(terms, key=lambda term: term.is_negative), 1):
            is_last = count == len(terms)
            value, *other = (resized(factor, width, term.is_signed) for factor in term.factors)
            if other and len(terms) == 1 and not term.is_negative:
                self._add_word("mul", value, other[0], outputs, given=given)
                return
            if other:
                value = self._add_word("mul", value, other[0], self._module.add_wire(width))
            sign = "1" if term.is_negative else "0"
            total = value if not (total or term.is_negative or is_last) else self._add_word(
                "add", total, self._inverted_if(value, sign),
                outputs if is_last else self._module.add_wire(width), sign,
                given if is_last else None)

    def _wrap_division(self, cell: Cell) -> None:
        is_signed = bool(cell.number("A_SIGNED") and cell.number("B_SIGNED"))
        a, b = (without_padding(cell.pin(port), is_signed) for port in "AB")
        outputs = cell.pin("Y")
        # Yosys divides at the widest port, which is often the 32 bits of an unsized constant.
        result = self._module.add_wire(min(len(outputs), max(len(a), len(b)) + is_signed))
        for port, signal in {"A": a, "B": b, "Y": result}.items():
            cell.pins["\\" + port] = signal
            cell.parameters[f"\\{port}_WIDTH"] = str(len(signal))
        self._add_word("s" * is_signed + cell.type[1:], a, b, outputs,
                       given=resized(result, len(outputs), is_signed))

    def _wrap_shift(self, cell: Cell) -> None:
        """A shifted constant is a decoder, which is best left to the gates."""
        width = len(cell.pin("Y"))
        data, is_signed = cell.pin("A"), bool(cell.number("A_SIGNED"))
        if width < SHORTEST_SHIFT or all(isinstance(bit, str) for bit in data) \
                or cell.type == "$shift" and cell.number("B_SIGNED"):
            return
        is_left = cell.type in ("$shl", "$sshl")
        outputs, given = self._take_outputs(cell, "Y")
        self._add_word("shl" if is_left else "shr",
                       resized(data, width if is_left else max(width, len(data)), is_signed),
                       cell.pin("B"), outputs,
                       data[-1] if is_signed and cell.type == "$sshr" else "0", given)


def hand_over_words(design: Design) -> bool:
    """Says whether there were any."""
    for module in list(design.values()):
        wrapper = WordWrapper(design, module)
        for cell in [cell for cell in module.cells.values() if cell.type in OPERATORS]:
            wrapper.wrap(cell)
    return any(name.startswith(WORD) for name in design)
