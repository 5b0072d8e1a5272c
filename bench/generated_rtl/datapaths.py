"""The shapes that dualmap's own generators take: long sums, loops, divisions, shifts and CRCs."""
from .block import Block, Signal, attribute, literal
from .logic import constant, finish, operands


def long_sum(block: Block) -> Signal:
    """Partial sums have widths of their own, so some of them overflow."""
    choose = block.choose
    signals = operands(block, "abcd", widest=8)
    known = all(signal.known for signal in signals)
    total = signals[0].name
    for index in range(choose.number("terms", 2, 7)):
        a, b = choose.source(f"signals{index}").choices(signals, k=2)
        term = choose.pick(f"term{index}", [
            a.name, a.name, f"({a} << {index})", constant(block, f"constant{index}", 5), a.bit(0),
            f"{a} * {constant(block, f'factor{index}', 5)}", f"{a} * {b}", f"(~{a})",
            f"({a} > {b} ? {a} - {b} : {b} - {a})", f"({a} <= {b} ? {b} - {a} : {a} - {b})"])
        total += f" {choose.pick(f'sign{index}', '++-')} {term}"
        if choose.chance(f"partial{index}", 0.3):
            part = block.wire(f"p{index}", total, choose.number(f"width{index}", 4, 12),
                              signals[0].signed, known, attribute("use_dsp", "no"))
            total = choose.pick(f"used{index}", [part.name, part.name, f"({part} >>> 1)"])
    width = choose.number("width", 4, 14)
    whole = block.wire("sum", total, width, False, known, attribute("use_dsp", "no"))
    return finish(block, whole.name, width, signals)


def loop(block: Block) -> Signal:
    """Counts bits, or multiplies by rows."""
    choose = block.choose
    flags = block.operand("flags", choose.number("length", 3, 20), known=True)
    word = block.operand("word", choose.number("word width", 2, 6), choose.chance("signed", 0.3))
    total = block.variable("total", choose.number("width", 3, 10), word.signed, word.known)
    index = f"{block.prefix}i"
    flag = f"{flags}[{index}]"
    step = choose.pick("step", [
        f"{total} = {total} + {flag};", f"if ({flag}) {total} = {total} + 1;",
        f"if ({flag}) {total} = {total} + ({word} << {index});",
        f"if ({flag}) {total} = {total} + {word}; else {total} = {total} - {word};",
        f"{total} = {total} + ({flag} == {word}[{index} % {word.width}]);",
        f"{total} = {flag} ? {total} : {total} - 3;"])
    block.add(f"integer {index};", "always @* begin",
              f"  {total} = {choose.pick('start', ['0', word.name])};",
              f"  for ({index} = 0; {index} < {flags.width}; {index} = {index} + 1) {step}", "end")
    return finish(block, total.name, total.width, [word])


def alternatives(block: Block) -> Signal:
    """An ALU. A divisor may be 0, so a result with a division is not always known."""
    choose = block.choose
    a, b, c = operands(block, "abc", widest=8)
    amount = block.operand("n", choose.number("amount width", 2, 4))
    rest = f"({a.width} - {amount})"
    family = choose.weighted("family", {"sums": 3, "shifts": 2, "divisions": 1})
    values = {
        "sums": [f"{a} + {b}", f"{a} - {b}", f"{b} - {a}", f"{a} + 1", f"-{a}", f"{a} + {b} + {c}",
                 f"{c} - {b} - {a.bit(0)}", f"{a} < {b}", f"{a} & {b}", f"{a} ^ {c}", c.name, "0"],
        "shifts": [f"{a} << {amount}", f"{a} >> {amount}", f"$signed({a}) >>> {amount}",
                   f"({a} << {amount}) | ({a} >> {rest})", f"({a} >> {amount}) | ({a} << {rest})",
                   f"{{{b}, {a}}} >> {amount}", f"{b} << {c}", b.name],
        "divisions": [f"{a} / {b}", f"{a} % {b}", f"$signed({a}) / $signed({b})", f"{c} / {b}",
                      f"$signed({a}) % $signed({b})", c.name]}[family]
    select = block.operand("op", choose.number("select width", 2, 3), known=True)
    known = family != "divisions" and all(signal.known for signal in (a, b, c, amount))
    width = a.width if choose.chance("own width", 0.7) else choose.number("width", 3, 10)
    result = block.variable("alu", width, False, known)
    labels = [*map(str, range(choose.number("cases", 1, 2 ** select.width - 1))), "default"]
    block.add(f"always @* case ({select})", *(
        f"  {label}: {result} = {choose.pick(f'case {label}', values)};" for label in labels),
        "endcase")
    return finish(block, result.name, width, [result])


def division(block: Block) -> Signal:
    choose = block.choose
    a, b = operands(block, "ab", widest=9)
    is_constant = choose.chance("by constant", 0.6)
    size = choose.number("divisor width", 3, 8)
    magnitude = choose.source("divisor").randrange(2, 1 << size - 1)
    sign = choose.pick("divisor sign", ["", "", "-"]) if a.signed else ""
    divisor = f"{sign}{size}'{'s' * a.signed}d{magnitude}" if is_constant else b.name
    known = a.known and is_constant
    parts = [block.wire(name, f"{a} {operator} {divisor}", choose.number(f"{name} width", 2, 10),
                        a.signed, known)
             for name, operator in choose.pick("results", [[("q", "/")], [("m", "%")],
                                                           [("q", "/"), ("m", "%")]])]
    return finish(block, f"{{{', '.join(map(str, parts))}}}", sum(part.width for part in parts),
                  parts)


def checksum(block: Block) -> Signal:
    choose = block.choose
    width = choose.number("width", 4, 16)
    data = block.operand("data", choose.number("length", 4, 24), known=True)
    state = block.variable("state", width, initial=choose.bits("seed", width))
    ahead = block.variable("next", width)
    taps = literal(width, choose.bits("taps", width, zero=0) | 1)
    index = f"{block.prefix}i"
    feedback = f"({ahead}[{width - 1}] ^ {data}[{index}])"
    step = choose.pick("step", [f"({ahead} << 1) ^ ({{{width}{{{feedback}}}}} & {taps})",
                                f"{feedback} ? ({ahead} << 1) ^ {taps} : {ahead} << 1"])
    block.add(f"integer {index};", "always @* begin", f"  {ahead} = {state};",
              f"  for ({index} = 0; {index} < {data.width}; {index} = {index} + 1)",
              f"    {ahead} = {step};", "end")
    block.process("state", choose.pick("reset", ["none", "sync"]), state, -1,
                  f"{state} <= {ahead};")
    return state
