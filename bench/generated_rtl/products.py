"""Products with all that a DSP cell can absorb round them, and much that it only seems able to."""
from dataclasses import replace

from .block import Block, Signal, attribute
from .logic import constant

RESETS = {"none": 5, "sync": 5, "under enable": 0.7, "two sync": 0.3, "async": 0.5}


def delayed(block: Block, name: str, signal: Signal, stages: dict[int, float]) -> Signal:
    for stage in range(block.choose.weighted(f"{name} stages", stages)):
        signal = block.register(f"{name}{stage + 1}", signal.name, signal.width, signal.signed,
                                signal.known, resets=RESETS, zero=0.85)
    return signal


def result(block: Block, name: str, value: str, shape: Signal, attributes: str = "") -> Signal:
    """A wire or a register, with the width, sign and certainty of `shape`."""
    if "@" in value or block.choose.chance(f"{name} registered", 0.6):
        return block.register(name, value, shape.width, shape.signed, shape.known, resets=RESETS,
                              zero=0.75, attributes=attributes)
    return block.wire(name, value, shape.width, shape.signed, shape.known, attributes)


def factor(block: Block, name: str, width: int, signed: bool) -> Signal:
    signed ^= block.choose.chance(f"{name} other sign", 0.08)
    return delayed(block, name, block.operand(name, width, signed), {0: 5, 1: 4, 2: 1.5})


def multiplied(block: Block, signed: bool) -> Signal:
    choose = block.choose
    use_dsp = choose.weighted("use_dsp", {"": 10, "yes": 1.5, "no": 0.7})
    # The last widths need two cells. Products in LUTs are slow to simulate, so they stay narrow.
    widths = [4, 5] if use_dsp == "no" else [3, 4, 5, 7, 8, 8, 9, 10, 12, 16, 17, 18, 24, 25, 27]
    a = factor(block, "a", choose.pick("a width", widths), signed)
    if choose.chance("pre-adder", 0.3):
        d = factor(block, "d", max(2, a.width - choose.number("d narrower", 0, 2)), signed)
        shape = replace(a, width=a.width + 1 - choose.chance("sum wraps", 0.3),
                        known=a.known and d.known)
        a = result(block, "s", f"{a} {choose.pick('pre-adder sign', '++-')} {d}", shape)
    kind = choose.weighted("second factor", {"signal": 10, "constant": 1, "square": 1})
    b = factor(block, "b", choose.pick("b width", widths[:12]), signed) if kind == "signal" else a
    second = constant(block, "gain", b.width) if kind == "constant" else b.name
    spare = choose.weighted("spare bits", {0: 5, 1: 1, 4: 2, -1: 1, -4: 2, 48: 1})
    shape = Signal("", max(3, min(48, a.width + b.width + spare)), signed, a.known and b.known)
    return result(block, "m", f"{a} * {second}", shape, attribute("use_dsp", use_dsp))


def product(block: Block) -> Signal:
    choose = block.choose
    signed = choose.chance("signed", 0.55)
    m = multiplied(block, signed)
    after = choose.weighted("after", {"nothing": 4, "sum": 3, "accumulator": 3, "loaded": 1,
                                      "product": 1, "upper bits": 1})
    if after == "nothing":
        return delayed(block, "p", m, {0: 3, 1: 1})
    if after == "upper bits":
        return result(block, "p", f"{m} >>> {m.width // 2}", replace(m, width=m.width // 2 + 1))
    shape = replace(m, width=min(48, m.width + choose.pick("growth", [0, 1, 4, 8])))
    sign = choose.pick("sign", "+++-")
    if after == "accumulator":
        # Only a reset flushes an x from the loop, and the register may have none.
        return result(block, "p", f"@ {sign} {m}" if m.known else flushed(block, m, sign), shape)
    if after == "loaded":
        return result(block, "p", flushed(block, m, sign), shape)
    widest = shape.width if after == "sum" else 9
    c = factor(block, "c", choose.number("c width", 3, widest), signed)
    if after == "product":
        e = factor(block, "e", choose.number("e width", 3, 9), signed)
        return result(block, "p", f"{m} {sign} {c} * {e}",
                      replace(shape, known=m.known and c.known and e.known))
    sides = [c.name, m.name] if choose.chance("product last", 0.5) else [m.name, c.name]
    return result(block, "p", f" {sign} ".join(sides), replace(shape, known=m.known and c.known))


def flushed(block: Block, term: Signal, sign: str) -> str:
    """An accumulation that starts afresh now and then."""
    return f"{block.port('load')} ? {term} : @ {sign} {term}"
