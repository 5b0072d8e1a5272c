"""A small logic network that writes itself as BLIF and as AIGER."""
from functools import reduce

AND = ["11"]
XOR = ["10", "01"]
XOR3 = ["100", "010", "001", "111"]
MAJORITY = ["11-", "1-1", "-11"]
MUX = ["01-", "1-1"]  # Select, input 0, input 1.


class Network:
    def __init__(self, name):
        self.name = name
        self.inputs = []
        self.outputs = []
        self.gates = {}  # Net -> (fanins, cubes of the on-set), in topological order.

    def add_inputs(self, prefix, count):
        nets = [f"{prefix}[{i}]" for i in range(count)]
        self.inputs += nets
        return nets

    def add_gate(self, cubes, *fanins):
        net = f"g{len(self.gates)}"
        self.gates[net] = (fanins, cubes)
        return net

    def add_outputs(self, nets):
        for net in nets:
            self.outputs.append(f"y[{len(self.outputs)}]")
            self.gates[self.outputs[-1]] = ((net,), ["1"])

    def encode(self, suffix):
        """The bytes of a .blif, .aig (binary) or .aag (ASCII) file."""
        return self._blif() if suffix == "blif" else self._aiger(binary=suffix == "aig")

    def _blif(self):
        lines = [f".model {self.name}", " ".join([".inputs", *self.inputs]),
                 " ".join([".outputs", *self.outputs])]
        for net, (fanins, cubes) in self.gates.items():
            lines.append(" ".join([".names", *fanins, net]))
            lines += [f"{cube} 1".strip() for cube in cubes]
        return "\n".join(lines + [".end\n"]).encode()

    def _expand_to_ands(self):
        """Returns the ANDs as AIGER's triples, and the literals of the outputs."""
        literals = {net: 2 * (i + 1) for i, net in enumerate(self.inputs)}
        ands = []

        def conjoin(a, b):
            if 1 in (a, b):
                return a * b
            ands.append((2 * (len(self.inputs) + len(ands) + 1), max(a, b), min(a, b)))
            return ands[-1][0]

        for net, (fanins, cubes) in self.gates.items():
            terms = [reduce(conjoin, (literals[fanin] ^ (sign == "0")
                                      for sign, fanin in zip(cube, fanins) if sign != "-"), 1)
                     for cube in cubes]
            literals[net] = reduce(conjoin, (term ^ 1 for term in terms), 1) ^ 1
        return ands, [literals[net] for net in self.outputs]

    def _aiger(self, binary):
        ands, outputs = self._expand_to_ands()
        count = len(self.inputs)
        header = f"{count + len(ands)} {count} 0 {len(outputs)} {len(ands)}"
        if binary:
            data = _lines([f"aig {header}", *outputs])
            data += b"".join(_varint(own - a) + _varint(a - b) for own, a, b in ands)
        else:
            data = _lines([f"aag {header}", *range(2, 2 * count + 1, 2), *outputs])
            data += _lines(f"{own} {a} {b}" for own, a, b in ands)
        data += _lines(f"i{i} {net}" for i, net in enumerate(self.inputs))
        return data + _lines(f"o{i} {net}" for i, net in enumerate(self.outputs))


def _lines(items):
    return "".join(f"{item}\n" for item in items).encode()


def _varint(number):
    data = bytearray()
    while number >= 0x80:
        data.append(number & 0x7F | 0x80)
        number >>= 7
    return bytes(data + bytes([number]))
