"""Generators of test circuits."""
import random

from network import AND, MAJORITY, MUX, XOR, XOR3, Network


def _add_words(network, xs, ys):
    """Ripple carry; returns the sum, least significant bit first."""
    bits, carry = [], []
    for i in range(max(len(xs), len(ys))):
        terms = xs[i:i + 1] + ys[i:i + 1] + carry
        sum_cubes, carry_cubes = (XOR3, MAJORITY) if len(terms) == 3 else (XOR, AND)
        bits.append(network.add_gate(sum_cubes, *terms))
        carry = [network.add_gate(carry_cubes, *terms)]
    return bits + carry


def adder(width):
    network = Network(f"adder{width}")
    a, b = network.add_inputs("a", width), network.add_inputs("b", width)
    network.add_outputs(_add_words(network, a, b))
    return network


def multiplier(width):
    network = Network(f"multiplier{width}")
    a, b = network.add_inputs("a", width), network.add_inputs("b", width)
    rows = [[network.add_gate(AND, x, y) for x in a] for y in b]
    product = rows[0]
    for shift, row in enumerate(rows[1:], 1):
        product[shift:] = _add_words(network, product[shift:], row)
    network.add_outputs(product)
    return network


def mux_trees(selects, width):
    network = Network(f"mux{selects}x{width}")
    select = network.add_inputs("s", selects)
    for bit in range(width):
        layer = network.add_inputs(f"d{bit}", 2 ** selects)
        for net in select:
            layer = [network.add_gate(MUX, net, *pair) for pair in zip(layer[::2], layer[1::2])]
        network.add_outputs(layer)
    return network


def and_chain(length):
    network = Network(f"chain{length}")
    result, *others = network.add_inputs("x", length)
    for net in others:
        result = network.add_gate(AND, result, net)
    network.add_outputs([result])
    return network


def random_logic(seed, inputs=16, gates=120):
    """Random covers. Every gate that nothing reads is an output."""
    rng = random.Random(seed)
    network = Network(f"random{seed}")
    nets = network.add_inputs("x", inputs)
    for _ in range(gates):
        fanins = rng.sample(nets[-rng.choice([inputs, len(nets)]):], rng.randint(2, 4))
        cubes = [rng.choice("01") + "".join(rng.choices("01-", k=len(fanins) - 1))
                 for _ in range(rng.randint(1, 3))]
        nets.append(network.add_gate(cubes, *fanins))
    read = {fanin for fanins, _ in network.gates.values() for fanin in fanins}
    network.add_outputs([net for net in network.gates if net not in read])
    return network


def awkward_outputs():
    """Constants, an input and a gate in both polarities, and a repeated output."""
    network = Network("awkward")
    a, b, c, _unused = network.add_inputs("x", 4)
    gate = network.add_gate(MAJORITY, a, b, c)
    network.add_outputs([network.add_gate([]), network.add_gate([""]), a,
                         network.add_gate(["0"], a), gate, network.add_gate(["0"], gate), gate])
    return network
