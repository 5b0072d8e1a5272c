"""Blocks of flip-flops: registers, counters, synchronisers, shift registers and state machines."""
from .block import Block, Signal, attribute, literal


def register(block: Block) -> Signal:
    choose = block.choose
    data = block.operand("d", choose.number("width", 1, 6))
    marks = choose.weighted("attribute", {"": 5, attribute("IOB", "TRUE"): 2, "(* keep *) ": 1})
    resets = {"none": 1.0, "sync": 2, "under enable": 1, "two sync": 2, "async": 3, "two async": 2}
    return block.register("q", data.name, data.width, known=data.known, resets=resets,
                          attributes=marks)


def latch(block: Block) -> Signal:
    data = block.operand("d", block.choose.number("width", 1, 4))
    held = block.variable("q", data.width, known=False)
    block.add(f"always @* if ({'!' * block.choose.chance('low', 0.3)}{block.port('gate')}) "
              f"{held} = {data};")
    return held


def counter(block: Block) -> Signal:
    choose = block.choose
    width, signed = choose.number("width", 2, 14), choose.chance("signed", 0.3)
    kind = choose.pick("kind", ["up", "modulo", "both ways", "sum", "ring"])
    if kind == "modulo":
        value = f"@ >= {choose.source('limit').randrange(1, min(40, 1 << width - 1))} ? 0 : @ + 1"
    elif kind == "both ways":
        value = f"{block.condition('down')} ? @ - 1 : @ + 1"
    elif kind == "sum":
        value = f"@ + {block.operand('step', choose.number('step', 2, 6), signed, known=True)}"
    elif kind == "ring":
        value = f"{{@[{width - 2}:0], @[{width - 1}] ~^ @[{width // 2 - 1}]}}"
    else:
        value = "@ + 1'b1"
    return block.register("count", value, width, signed, zero=0.3)


def pipeline(block: Block) -> Signal:
    """A chain of separate registers, as in a synchroniser or a delay line."""
    choose = block.choose
    signal = block.operand("d", choose.number("width", 1, 3))
    marks = choose.pick("attribute", ["", "", attribute("ASYNC_REG", "TRUE"), "(* keep *) ",
                                      attribute("SHREG_EXTRACT", "NO")])
    enable = block.enable("chain")
    for stage in range(choose.number("stages", 2, 6)):
        initial = block.initial(f"q{stage}", signal.width)
        following = block.variable(f"q{stage}", signal.width, False,
                                   signal.known and initial is not None, initial, marks)
        # One stage on another edge or enable must end a shift-register cell.
        odd = choose.chance(f"odd{stage}", 0.12)
        edge = block.edge(f"edge{stage}" if odd else "edge")
        block.add(f"always @({edge}) {block.enable(f'q{stage}') if odd else enable}"
                  f"{following} <= {signal};")
        signal = following
    return signal


def shift_register(block: Block) -> Signal:
    choose = block.choose
    taps = choose.weighted("taps", {"last": 3, "tapped": 2, "variable": 3, "both": 1})
    variable = taps in ("variable", "both")
    length = choose.pick("length", [4, 8, 16, 32, 64, 17, 33] if variable else
                         [3, 4, 7, 16, 17, 18, 32, 33, 34, 48, 65])
    marks = choose.weighted("attribute", {
        "": 9, attribute("SHREG_EXTRACT", "NO"): 0.5, attribute("shreg_extract", "yes"): 0.5,
        **{attribute("srl_style", style): 0.4
           for style in ("register", "srl", "srl_reg", "reg_srl", "reg_srl_reg")}})
    data, initial = block.operand("d", 1), block.initial("line", length, zero=0.3)
    line = block.variable("line", length, False, data.known and initial is not None, initial, marks)
    down = choose.chance("downwards", 0.2)
    value = f"{{{data}, {line}[{length - 1}:1]}}" if down else f"{{{line}[{length - 2}:0], {data}}}"
    block.process("line", choose.weighted("reset", {"none": 12, "sync": 1}), line, 0,
                  f"{line} <= {value};")
    bits = [] if taps == "variable" else [line.bit(0 if down else -1)]
    if taps == "tapped":
        bits.append(line.bit(choose.source("tap").randrange(length)))
    if variable:
        bits.append(f"{line}[{block.operand('tap', length.bit_length() - 1, known=True)}]")
    return block.wire("taps", f"{{{', '.join(bits)}}}", len(bits), known=line.known)


def state_machine(block: Block) -> Signal:
    choose = block.choose
    count = choose.number("states", 3, 7)
    one_hot = choose.chance("one-hot codes", 0.2)
    width = count if one_hot else (count - 1).bit_length() + choose.chance("spare bit", 0.2)
    values = [1 << index for index in range(count)] if one_hot else list(range(1 << width))
    values = choose.source("codes").sample(values, count)
    codes = [literal(width, value) for value in values]
    reset = choose.weighted("reset", {"none": 3, "sync": 4, "async": 2})
    known = reset == "none" or not choose.chance("unset", 0.4)
    start = values[choose.chance("starts elsewhere", 0.3)] if known else None
    encoding = choose.weighted("encoding", {"": 5, "one-hot": 2, "binary": 1, "auto": 1, "none": 1,
                                            "one_hot": 0.5, "gray": 0.5})
    state = block.variable("state", width, False, known, start, attribute("fsm_encoding", encoding))
    apart = choose.chance("two processes", 0.4)
    target = f"{block.variable('next', width)} =" if apart else f"{state} <="
    arms = []
    for index, code in enumerate(codes):
        step = f"{target} {codes[(index + 1) % count]};"
        if choose.chance(f"waits{index}", 0.7):
            step = f"if ({block.condition(f'step{index}')}) {step}"
            if choose.chance(f"jumps{index}", 0.5):
                step += f" else {target} {choose.source(f'jump{index}').choice(codes)};"
        arms.append(f"  {code}: {step}")
    # A default would lead an unknown state to a known one, which hardware need not follow.
    if known and choose.chance("default", 0.6):
        arms.append(f"  default: {target} {codes[0]};")
    if apart:
        block.add(f"always @* begin {target} {state}; case ({state})", *arms, "endcase end")
        block.process("state", reset, state, values[0], f"{state} <= {block.prefix}next;")
    else:
        block.process("state", reset, state, values[0], f"case ({state})")
        block.add(*arms, "endcase")
    flags = [f"{state} == {code}" for code in codes[:choose.number("flags", 1, 3)]]
    return block.wire("flags", f"{{{', '.join(flags)}}}", len(flags), known=known)
