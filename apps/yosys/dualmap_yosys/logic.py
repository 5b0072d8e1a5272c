"""Writes the logic and the boxes as BLIF, under names of its own."""
import re
from typing import Iterable

from .blif import Blif
from .loops import find_loops, postorder
from .parts import Part, Parts, cover_of
from .rtlil import Bit, Module

MODEL = "dualmap_logic"
PATHS_MODEL = "paths_"


def select_parts(parts: Parts, with_paths: bool) -> list[Part]:
    """The logic, and the boxes that matter to it."""
    driven = {net for part in parts.logic for net in part.outputs.values()}
    has_words = any(part.is_word for part in parts.logic)
    boxes = [box for box in parts.boxes
             if box.model or with_paths or has_words and is_in_series(box)]
    for box in boxes:
        # Several inout pins may share a net, which can have one driver in BLIF.
        pins = {net: pin for pin, net in box.outputs.items() if net not in driven}
        box.outputs = {pin: net for net, pin in pins.items()}
        driven.update(pins)
    add_paths([box for box in boxes if with_paths or not box.model], parts.logic, driven)
    return parts.logic + [box for box in boxes if is_of_interest(box, driven)]


def is_in_series(box: Part) -> bool:
    """Two operators with such a box between them would close a loop if they became one."""
    return bool(box.paths and box.paths.inputs) and "BUF" not in box.cell.type


def is_of_interest(box: Part, driven: set[Bit]) -> bool:
    """Every flip-flop counts towards the slices."""
    if box.model:
        return bool(box.paths) or box.model.startswith("FD") or any(
            net in driven for net in box.inputs.values())
    return bool(box.inputs and box.outputs)


def find_drivers(parts: list[Part]) -> dict[Bit, int]:
    return {net: number for number, part in enumerate(parts) for net in part.outputs.values()}


def arcs_of(inputs: Iterable[Iterable[Bit]], drivers: dict[Bit, int]) -> dict[int, list[int]]:
    """From each part, by its inputs, to their drivers."""
    return {number: [drivers[net] for net in nets if net in drivers]
            for number, nets in enumerate(inputs)}


def add_paths(boxes: list[Part], logic: list[Part], driven: set[Bit]) -> None:
    """A doubtful path is followed unless it lies on a loop, as through a memory's write port."""
    drivers = find_drivers(boxes + logic)
    loops = find_loops(arcs_of(
        [*(box.paths.inputs + box.paths.doubtful_inputs if box.paths else [] for box in boxes),
         *(part.inputs.values() for part in logic)], drivers))
    for number, box in enumerate(boxes):
        if box.paths:
            doubtful = [net for net in box.paths.doubtful_inputs
                        if number not in loops or loops.get(drivers.get(net, -1)) != loops[number]]
            nets = [net for net in dict.fromkeys(box.paths.inputs + doubtful)
                    if net in driven and net not in box.inputs.values()]
            box.inputs.update({f"i{index}": net for index, net in enumerate(nets)})


class Logic:
    """dualmap takes no loops, so a net that closes one becomes an output and a new input.

    That hides paths into the loop and out of it again. If paths matter, the nets that leave a loop
    therefore pass through a box, which reads the whole loop.
    """

    def __init__(self, module: Module, parts: Parts, with_paths: bool) -> None:
        self._module = module
        self._names: dict[tuple[Bit, str], str] = {}
        self._inputs: dict[str, None] = {}
        self._outputs: dict[str, None] = {}
        self._blif = Blif()
        self._blif.lines += [".names zero", ".names one", "1"]
        self.boxes: dict[str, Part] = {}  # By their names in the BLIF.
        self._add_parts(select_parts(parts, with_paths), parts.needed, with_paths)
        self.text = self._blif.text(MODEL, self._inputs, self._outputs)
        self.nets = {name: net for (net, _), name in self._names.items()}
        # The names by which a net comes back from a loop or leaves one.
        self.opened = {name for (_, role), name in self._names.items() if role}

    def _name(self, net: Bit, role: str = "") -> str:
        """The wire's name is only a hint, for dualmap's reports."""
        if isinstance(net, str):
            return "one" if net == "1" else "zero"
        if (net, role) not in self._names:
            label = self._module.wires[net[0]].label(net[1]) if net[0][0] == "\\" else ""
            hint = re.sub(r"[^A-Za-z0-9]+", "_", label + role)[:60]
            self._names[net, role] = f"n{len(self._names)}_{hint}".rstrip("_")
        return self._names[net, role]

    def _add_paths_box(self, inputs: list[str], outputs: list[str]) -> None:
        self._blif.add_box(f"{PATHS_MODEL}{len(inputs)}_{len(outputs)}",
                           {f"i{number}": name for number, name in enumerate(inputs)},
                           {f"o{number}": name for number, name in enumerate(outputs)})

    def _add_part(self, part: Part, inputs: dict[str, str], outputs: dict[str, str]) -> None:
        if part.model:
            self._blif.add_box(part.model, inputs, outputs)
            if not part.is_logic:
                self._blif.lines.append(f".cname box{len(self.boxes)}")
                self.boxes[f"box{len(self.boxes)}"] = part
        elif part.is_logic:
            cover = cover_of(part.cell)
            self._blif.lines += [" ".join([".names", *(inputs.values() if cover else ()),
                                           outputs["Y"]]), *(f"{row} 1".lstrip() for row in cover)]
        else:
            self._add_paths_box(list(inputs.values()), list(outputs.values()))

    def _add_parts(self, parts: list[Part], needed: set[Bit], with_paths: bool) -> None:
        drivers = find_drivers(parts)
        arcs = arcs_of((part.inputs.values() for part in parts),
                       {net: number for net, number in drivers.items()
                        if with_paths or parts[number].is_logic})
        loops = find_loops(arcs)
        written: set[int] = set()
        closing: dict[int, list[Bit]] = {loop: [] for loop in loops.values()}
        leaving: dict[int, list[Bit]] = {loop: [] for loop in loops.values()}

        def read(net: Bit, reader: int) -> str:
            source = drivers.get(net)
            if source is None:
                name = self._name(net)
                if not isinstance(net, str):
                    self._inputs[name] = None
                return name
            if source in arcs[reader] and source not in written:
                closing[loops[source]].append(net)
                self._outputs[self._name(net)] = self._inputs[self._name(net, "_back")] = None
                return self._name(net, "_back")
            if with_paths and source in loops and loops[source] != loops.get(reader):
                leaving[loops[source]].append(net)
                return self._name(net, "_exit")
            return self._name(net)

        # A loop is then opened at a net that is needed anyway.
        roots = [number for number in loops if needed.intersection(parts[number].outputs.values())]
        for number in postorder(arcs, [*roots, *arcs]):
            part = parts[number]
            self._add_part(part, {pin: read(net, number) for pin, net in part.inputs.items()},
                           {pin: self._name(net) for pin, net in part.outputs.items()})
            if part.is_logic or part.model:
                self._outputs.update({self._name(net): None for net in part.outputs.values()
                                      if net in needed})
            written.add(number)
        for loop, exits in leaving.items():
            if exits:
                self._add_paths_box([*map(self._name, dict.fromkeys(closing[loop] + exits))],
                                    [self._name(net, "_exit") for net in dict.fromkeys(exits)])
