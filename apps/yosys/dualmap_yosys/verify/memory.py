"""The contents of a memory, in every run."""
from .graph import ALL

Rails = tuple[int, int]  # The runs in which a bit may be 1, and those in which it may be 0.
INITIAL = {"0": (0, ALL), "1": (ALL, 0)}


def split_by_address(address: list[Rails], runs: int) -> list[tuple[int, int]]:
    """Each address that occurs, with its runs. Those where it is unknown are left out."""
    groups = [(0, runs)]
    for position, (one, zero) in enumerate(address):
        choices = ((0, zero & ~one), (1 << position, one & ~zero))
        groups = [(number | bit, members & where) for number, members in groups
                  for bit, where in choices if members & where]
    return groups


class Memory:
    def __init__(self, width: int, addresses: range, initial: str) -> None:
        self._width = width
        self._addresses = addresses
        self._initial = initial
        self._rows: dict[int, list[Rails]] = {}  # Only those that were touched.
        self._spoiled = 0  # The runs that have written to an unknown address.
        self._informed = ALL  # The runs that may know any bit.
        self.version = 0

    def _row(self, address: int) -> list[Rails]:
        if address not in self._rows:
            start = (address - self._addresses.start) * self._width
            bits = self._initial[start:start + self._width].ljust(self._width, "x")
            self._rows[address] = [(one | self._spoiled, zero | self._spoiled) for one, zero in
                                   (INITIAL.get(bit, (ALL, ALL)) for bit in bits)]
        return self._rows[address]

    def read(self, address: list[Rails]) -> list[Rails]:
        data = [(0, 0)] * self._width
        unknown = ALL
        for number, runs in split_by_address(address, ALL):
            if number in self._addresses:
                unknown ^= runs
                data = [(one | (new_one & runs), zero | (new_zero & runs))
                        for (one, zero), (new_one, new_zero) in zip(data, self._row(number))]
        return [(one | unknown, zero | unknown) for one, zero in data]

    def write(self, address: list[Rails], enables: list[Rails], data: list[Rails]) -> None:
        lost = 0
        for may_write, _ in enables:
            lost |= may_write
        for number, runs in split_by_address(address, lost):
            lost ^= runs
            if number in self._addresses:
                old = self._row(number)
                new = [(one & (idle | ~runs) | new_one & active & runs,
                        zero & (idle | ~runs) | new_zero & active & runs)
                       for (one, zero), (active, idle), (new_one, new_zero)
                       in zip(old, enables, data)]
                if new != old:
                    self._rows[number] = new
                    self._informed |= runs
                    self.version += 1
        if lost & self._informed:
            self._spoil(lost)

    def _spoil(self, runs: int) -> None:
        self._rows = {number: [(one | runs, zero | runs) for one, zero in row]
                      for number, row in self._rows.items()}
        self._spoiled |= runs
        self._informed &= ~runs
        self.version += 1
