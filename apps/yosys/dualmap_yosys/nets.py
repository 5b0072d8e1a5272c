"""The nets of a module: which bits of its wires are one signal."""
from .rtlil import Bit, Module, Signal


class Nets:
    """Calling it gives one bit for the whole net, which is a constant if the net is."""

    def __init__(self, module: Module) -> None:
        self._source: dict[Bit, Bit] = {}
        for targets, sources in module.connections:
            for target, source in zip(targets, sources):
                self._join(self(target), self(source))

    def _join(self, target: Bit, source: Bit) -> None:
        # A driver that is always off leaves the net to the others.
        if source == "z" or target == source:
            return
        if not isinstance(target, str):
            self._source[target] = source
        elif not isinstance(source, str):
            self._source[source] = target

    def __call__(self, bit: Bit) -> Bit:
        root = bit
        while root in self._source:
            root = self._source[root]
        while bit != root:
            self._source[bit], bit = root, self._source[bit]
        return root

    def of(self, signal: Signal) -> Signal:
        return [self(bit) for bit in signal]
