"""Blocks without state of their own: expressions, comparisons, cases, functions and submodules."""
from .block import Block, Signal, literal

COMPARISONS = ["<", ">=", ">", "<=", "==", "!="]
OPERATORS = ["^", "+", "-", "&", "|", "~^", "+", "-", "&&", "||"]
UNARY = ["~", "-", "!", "&", "|", "^", "$signed", "$unsigned", "$signed"]


def operands(block: Block, names: str, widest: int = 9, known: bool = False) -> list[Signal]:
    """One for each letter. A single unsigned one makes a whole expression so, hence the bias."""
    signed = block.choose.chance("signed", 0.55)
    return [block.operand(name, block.choose.number(f"{name} width", 2, widest),
                          signed != block.choose.chance(f"{name} other sign", 0.15), known)
            for name in names]


def constant(block: Block, name: str, width: int) -> str:
    """Near the range of a signal of that width."""
    value = block.choose.source(f"{name} value").randrange(1, 1 << width - 1 | 1)
    return block.choose.pick(f"{name} form", [
        f"{width}'d{value}", f"{width}'sd{value}", f"-{width}'sd{value}", f"-{width}'sd{value}",
        str(value), f"-{value}", f"{width}'sh{(1 << width) - value:x}",
        f"-{width + 2}'sd{3 * value}", literal(width, -value)])


def expression(block: Block, name: str, signals: list[Signal], depth: int) -> str:
    choose = block.choose
    signal, other = choose.source(f"{name} signals").choices(signals, k=2)
    leaves = {"signal": 6.0, "select": 1, "concatenation": 0.6, "indexed": 0.4}
    inner = {"signal": 0.0, "binary": 6, "constant": 2, "comparison": 2, "threshold": 2, "unary": 2,
             "shift": 3, "choice": 2, "product": 0.5, "quotient": 0.3}
    kind = choose.weighted(name, inner if depth else leaves)

    def below(branch: str) -> str:
        return expression(block, name + branch, signals, depth - 1)

    def operator(options: list[str]) -> str:
        return choose.pick(f"{name} operator", options)

    if kind == "select":
        low, high = sorted(choose.source(f"{name} bits").choices(range(signal.width), k=2))
        return f"{signal}[{high}:{low}]"
    if kind == "concatenation":
        return f"{{{{2{{{other.bit(-1)}}}}}, {signal}}}"
    if kind == "indexed":
        return f"{signal}[{other.bit(0)} +: {signal.width - 1}]"
    if kind in ("binary", "comparison"):
        sign = operator(OPERATORS if kind == "binary" else COMPARISONS)
        return f"({below('l')} {sign} {below('r')})"
    if kind in ("constant", "threshold"):
        sign = operator(OPERATORS if kind == "constant" else COMPARISONS)
        return f"({below('l')} {sign} {constant(block, name, signal.width)})"
    if kind == "unary":
        return f"({operator(UNARY)}({below('l')}))"
    if kind == "shift":
        # Icarus 11 shifts by a negative amount where a select covers all of a signed signal.
        part = f"{{{other}[1:0]}}" if other.width == 2 else f"{other}[1:0]"
        amount = choose.pick(f"{name} amount", ["1", "3", part, part, other])
        return f"({below('l')} {operator(['>>', '<<', '>>>', '>>>', '<<<'])} {amount})"
    if kind == "choice":
        return f"({other.bit(0)} ? {below('l')} : {below('r')})"
    if kind == "product":
        return f"({signal} * {constant(block, name, 4)})"
    if kind == "quotient":
        divisor = choose.pick(f"{name} divisor", ["4'sd2", "4'sd4", "-4'sd4", "4'd8"])
        return f"({signal} {operator(['/', '%'])} {divisor})"
    return signal.name


def finish(block: Block, value: str, width: int, signals: list[Signal]) -> Signal:
    """Puts a value on a wire or in a register."""
    signed = block.choose.chance("signed result", 0.4)
    known = all(signal.known for signal in signals)
    kept = "(* keep *) " * block.choose.chance("keep", 0.15)
    if block.choose.chance("registered", 0.4):
        return block.register("r", value, width, signed, known, attributes=kept)
    return block.wire("r", value, width, signed, known, kept)


def arithmetic(block: Block) -> Signal:
    signals = operands(block, "abc")
    value = expression(block, "e", signals, block.choose.number("depth", 1, 3))
    return finish(block, value, block.choose.number("width", 2, 12), signals)


def thresholds(block: Block) -> Signal:
    """Widths on both sides of what fits one LUT."""
    signed = block.choose.chance("signed", 0.7)
    width = block.choose.pick("width", [2, 3, 4, 5, 5, 6, 7, 11, 16])
    level = block.operand("level", width, signed)
    tests = []
    for index in range(block.choose.number("tests", 1, 4)):
        sides = [level.name, constant(block, f"limit{index}", level.width)]
        if block.choose.chance(f"swapped{index}", 0.25):
            sides.reverse()
        tests.append(f" {block.choose.pick(f'test{index}', COMPARISONS)} ".join(sides))
    return finish(block, f"{{{', '.join(tests)}}}", len(tests), [level])


def selection(block: Block) -> Signal:
    """A case or casez, whose labels may overlap."""
    choose, signals = block.choose, operands(block, "ab", 6)
    selector = block.operand("op", choose.number("selector", 2, 5), known=True)
    wild = choose.chance("casez", 0.5)
    result = block.variable("case", choose.number("width", 1, 8),
                            known=all(signal.known for signal in signals))
    block.add(f"always @* case{'z' * wild} ({selector})")
    for index in range(choose.number("arms", 1, 5)):
        label = choose.source(f"label{index}").choices("01?" if wild else "01", k=selector.width)
        value = expression(block, f"arm{index}", signals, int(index < 2))
        block.add(f"  {selector.width}'b{''.join(label)}: {result} = {value};")
    block.add(f"  default: {result} = {constant(block, 'default', 4)};", "endcase")
    return finish(block, result.name, result.width, [result])


def function(block: Block) -> Signal:
    width, name = block.choose.number("width", 3, 10), block.prefix + "f"
    value = block.operand("a", width, block.choose.chance("signed", 0.4), known=True)
    start, step = block.choose.pick("job", [
        ("0", "F[i] = v[LAST - i];"),
        ("0", "F = F + v[i];"),
        ("-1", "if (v[i]) F = i;"),
        ("v", "if (i > 0) F[LAST - i] = F[LAST - i + 1] ^ v[LAST - i];"),
        ("1", "F = (F << 1) ^ (F[LAST] ^ v[i] ? 5 : 0);"),
        ("v", "if (i < 2 && v < i - 2) F = -F >>> 1;")])
    step = step.replace("LAST", str(width - 1)).replace("F", name)
    sign = "signed " * value.signed
    block.add(f"function {sign}[{width - 1}:0] {name}(input {sign}[{width - 1}:0] v);",
              "  integer i;",
              f"  begin {name} = {start}; for (i = 0; i < {width}; i = i + 1) {step} end",
              "endfunction")
    return finish(block, f"{name}({value})", width + block.choose.number("wider", 0, 2), [value])


def hierarchy(block: Block) -> Signal:
    """A chain of instances with different parameters, whose ports extend and cut their values."""
    choose, name = block.choose, block.prefix + "unit"
    sign = "signed " * choose.chance("signed", 0.6)
    value = choose.pick("job", ["a + K", "a < K ? K : a", "(a >>> 1) - K", "a ^ (K >>> W - 2)"])
    block.module.submodules += [
        f"module {name} #(parameter W = 4, parameter {sign}[W-1:0] K = 1, parameter STAGES = 0)",
        f"    (input clk, input {sign}[W-1:0] a, output {sign}[W-1:0] y);",
        "  wire [W*(STAGES+1)-1:0] taps;",
        f"  assign taps[W-1:0] = {value}, y = taps[W*STAGES +: W];",
        "  genvar i;",
        "  generate for (i = 0; i < STAGES; i = i + 1) begin : stage",
        "    reg [W-1:0] q = K + i;",
        "    always @(posedge clk) q <= taps[W*i +: W];",
        "    assign taps[W*(i+1) +: W] = q;",
        "  end endgenerate",
        "endmodule"]
    signal = block.operand("a", choose.number("width", 2, 8), bool(sign))
    for index in range(choose.number("instances", 1, 2)):
        width = choose.number(f"width{index}", 2, 8)
        result = Signal(f"{block.prefix}y{index}", width, bool(sign), signal.known)
        block.add(f"wire {result.declaration};",
                  f"{name} #(.W({width}), .K({constant(block, f'k{index}', width)}), "
                  f".STAGES({choose.number(f'stages{index}', 0, 3)})) "
                  f"{block.prefix}u{index}(.clk({block.port('clk')}), .a({signal}), .y({result}));")
        signal = result
    return signal
