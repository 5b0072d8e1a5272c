"""Random Verilog designs, one for each seed."""
from random import Random

ODD_NAMES = ["r<{}>", "a={}", "#{}", "${}", "q[{}]", "u.{}", "x;{};", 'q"{}', "é{}", "_{}_", "n{}"]


class RandomDesign:
    def __init__(self, seed):
        self.random = Random(seed)
        self.count = 0
        self.signals, self.lines = [], []
        self.ports = ["input clk", "input clk2", "input reset"]
        for _ in range(4):
            name = self.name()
            self.ports.append(f"input {self.range(self.random.randint(1, 9))} {name}")
            self.signals.append(name)
        kinds = [self.logic, self.register, self.register, self.shift_register, self.memory,
                 self.latch]
        for kind in self.random.choices(kinds, k=6):
            width = self.random.randint(1, 9)
            name, output = self.name(), self.name()
            keep = self.random.choice(["", "", "", "(* keep *)", '(* DONT_TOUCH = "TRUE" *)'])
            self.lines.append(f"{keep} wire {self.range(width)} {name} = {kind(width)};")
            self.ports.append(f"output {self.range(width)} {output}")
            self.lines.append(f"assign {output} = {name};")
            self.signals.append(name)

    def __str__(self):
        return "\n".join([f"module top({', '.join(self.ports)});", *self.lines, "endmodule\n"])

    def name(self):
        self.count += 1
        return "\\" + self.random.choice(ODD_NAMES).format(self.count) + " "

    def range(self, width):
        low = self.random.choice([0, 0, 1, -3])
        return self.random.choice(["[{1}:{0}]", "[{0}:{1}]"]).format(low, low + width - 1)

    def number(self, width):
        return f"{width}'d{self.random.getrandbits(width)}"

    def initial(self, width):
        return f" = {self.number(width)}" if self.random.random() < 0.7 else ""

    def condition(self):
        return f"({self.random.choice(['^', '~^', '|', '!'])}{self.random.choice(self.signals)})"

    def edge(self):
        return self.random.choice(["posedge clk"] * 3 + ["negedge clk", "posedge clk2"])

    def logic(self, width):
        a, b = self.random.choices(self.signals, k=2)
        operator = self.random.choice("+ - * & | ^ << >> < >= ==".split())
        return self.random.choice([
            f"({a} {operator} {b})", f"($signed({a}) {operator} $signed({b}))",
            f"({a} {operator} {self.number(width)})", f"({self.condition()} ? {a} : {b})"])

    def register(self, width):
        name = self.name()
        event, reset = self.random.choice([("", "0"), ("", "reset"), ("", self.condition()),
                                           (", posedge reset", "reset"),
                                           (", negedge reset", "!reset")])
        feedback = self.random.choice(["", f"{name} +", f"{name} ^"])
        self.lines += [f"reg {self.range(width)} {name}{self.initial(width)};",
                       f"always @({self.edge()}{event}) if ({reset})",
                       f"{name} <= {self.number(width)};",
                       f"else if {self.condition()} {name} <= {feedback} {self.logic(width)};"]
        return name

    def latch(self, width):
        name = self.name()
        self.lines += [f"reg {self.range(width)} {name};",
                       f"always @* if {self.condition()} {name} = {self.logic(width)};"]
        return name

    def shift_register(self, _):
        name, tap = self.name(), self.name()
        length = self.random.choice([3, 4, 8, 16, 17, 32, 33, 40, 64, 70])
        enable = self.random.choice(["(1)", "(reset)", "(!reset)", self.condition()])
        self.lines += [
            f"reg [{length - 1}:0] {name}{self.initial(length)};",
            f"wire [{(length - 1).bit_length() - 1}:0] {tap} = {self.random.choice(self.signals)};",
            f"always @({self.edge()}) if {enable} {name} <= {{{name}, {self.condition()}}};"]
        return f"{name}[{self.random.choice([length - 1, tap])}]"

    def memory(self, width):
        name, write, read, output = (self.name() for _ in range(4))
        bits, edge = self.random.randint(2, 6), self.edge()
        self.lines += [f"reg [{width - 1}:0] {name} [0:{(1 << bits) - 1}];",
                       f"wire [{bits - 1}:0] {write} = {self.logic(bits)};",
                       f"wire [{bits - 1}:0] {read} = {self.logic(bits)};",
                       f"initial {name}[1] = {self.number(width)};",
                       f"always @({edge}) if {self.condition()}",
                       f"{name}[{write}] <= {self.logic(width)};"]
        if self.random.random() < 0.5:
            return f"{name}[{read}]"
        self.lines.append(f"reg [{width - 1}:0] {output};")
        self.lines.append(f"always @({edge}) {output} <= {name}[{read}];")
        return output
