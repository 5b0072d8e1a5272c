"""Seeded random input, with corner values, in an order that leaves no race.

A step changes the data inputs, or one clock, or one asynchronous control. Clocks start as x and
fall only once all else is known, so that source and netlist see the same first edge. A port's
values depend on its name, not on the other ports, so that a failure survives shrinking.
"""
import re
from collections.abc import Iterator
from random import Random

CYCLES = 200
PHASE = 20  # Cycles for which a control keeps its bias.
QUIET = 8  # Cycles before the first reset, in which initial values show.

CLOCK = re.compile(r"clk|clock|^gate$", re.I)  # A latch's gate must not move with its data.
RESET = re.compile(r"rst|reset|clear|^set$|^load$", re.I)
ADDRESS = re.compile(r"addr", re.I)
EVENTS = re.compile(r"@\s*\(([^)]*edge[^)]*)\)\s*(?:begin\s*)?(?:if\s*\(\W*(\w+))?")


def asynchronous_controls(source: str) -> tuple[dict[str, str], set[tuple[str, str]]]:
    """The idle level of each, and the pairs of which the first overrules the second."""
    idle, priorities = {}, set()
    for events, tested in EVENTS.findall(source):
        controls = {name: "0" if edge == "pos" else "1"
                    for edge, name in re.findall(r"(pos|neg)edge\s+(\w+)", events)
                    if not CLOCK.search(name)}
        idle.update(controls)
        priorities |= {(tested, name) for name in controls if tested in controls and name != tested}
    return idle, priorities


def reset_values(name: str, idle: str) -> Iterator[str]:
    random = Random(name)
    for cycle in range(CYCLES):
        # All resets meet twice, to show which wins.
        active = cycle in (QUIET, CYCLES // 2) or cycle > QUIET and random.random() < (
            0.4 if cycle >= CYCLES - PHASE else 0.03)
        yield str(int(idle) ^ active)


def data_values(name: str, width: int) -> Iterator[str]:
    random, ones = Random(name), (1 << width) - 1
    corners = [0, 1, ones, ones >> 1, ones ^ ones >> 1, ones - 1]
    # All address ports favour the same few words, so that reads meet writes.
    places = [0, ones, 0x5A5A5A5A & ones] if ADDRESS.search(name) else []
    value, bias = 0, 0.7
    for cycle in range(CYCLES):
        if cycle % PHASE == PHASE - 1:
            bias = random.choice([0.2, 0.5, 0.7, 0.95])
        luck, noise = random.random(), random.getrandbits(64 + width)
        if width == 1:
            value = int(luck < bias)
        elif places and luck < 0.9:
            value = places[(noise >> 2) % len(places)] ^ noise & 3
        elif luck < 0.2:
            value = corners[noise % len(corners)]
        elif luck < 0.3:
            value = noise % 33 - 16
        elif luck < 0.95:
            value = noise
        yield format(value & ones, f"0{width}b")


def steps(inputs: dict[str, int], source: str) -> Iterator[tuple[int, str]]:
    """For each step, its cycle and the bits of all inputs, which are given with their widths."""
    single = [name for name, width in inputs.items() if width == 1]
    clocks = sorted(name for name in single if CLOCK.search(name))
    idle, priorities = asynchronous_controls(source)
    controls = {name: reset_values(name, idle[name]) for name in sorted(idle) if name in single}
    data = {name: reset_values(name, str(int(name.lower().endswith("n"))))
            if width == 1 and RESET.search(name) else data_values(name, width)
            for name, width in inputs.items() if name not in clocks and name not in controls}
    pauses = {name: Random(name) for name in clocks}
    state = {name: idle[name] if name in controls else "x" for name in inputs}

    def changes(cycle: int) -> Iterator[dict[str, str]]:
        yield {name: next(values) for name, values in data.items()}
        for name, values in controls.items():
            if (level := next(values)) == state[name]:
                continue
            # Hardware would obey a weaker control that is still held; the source sees no event.
            for stronger, weaker in sorted(priorities):
                if stronger == name and level == idle[name] and weaker in controls:
                    yield {weaker: idle[weaker]}
            yield {name: level}
        for level in "10" if cycle else "0":
            for name in clocks:
                if name == "clk" or not cycle or pauses[name].random() < 0.8:
                    yield {name: level}

    for cycle in range(CYCLES):
        for change in changes(cycle):
            state.update(change)
            yield cycle, "".join(state.values())
