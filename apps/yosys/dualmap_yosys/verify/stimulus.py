"""Random inputs, the same on every run of the program."""
from random import Random

from .graph import ALL, RUNS

OPENING_STEPS = 16  # Without bias, so that resets act early in every run.
STEPS_PER_HABIT = 64


class Stimulus:
    """In each run a bus is even, or mostly or nearly always 0 or 1.

    So some runs go long without a reset, fill a shift register, or return to a written address.
    """

    def __init__(self, buses: list[list[str]], clocks: list[str], one_at_a_time: bool) -> None:
        self._random = Random(0)
        self._buses = [[label for label in bus if label not in clocks] for bus in buses]
        self._clocks = clocks
        self._one_at_a_time = one_at_a_time
        self._habits = [[self._word() for _ in range(3)] for _ in buses]
        self._steps = 0
        self.words = {label: 0 for bus in buses for label in bus}

    def _word(self, sparseness: int = 1) -> int:
        word = ALL
        for _ in range(sparseness):
            word &= self._random.getrandbits(RUNS)
        return word

    def _share_runs(self, labels: list[str]) -> dict[str, int]:
        """Gives each run to one label."""
        shares = dict.fromkeys(labels, 0)
        for run, label in enumerate(self._random.choices(labels, k=RUNS) if labels else []):
            shares[label] |= 1 << run
        return shares

    def change_data(self) -> None:
        self._steps += 1
        if self._steps % STEPS_PER_HABIT == 0:
            fickle = ALL >> RUNS // 2
            self._habits = [[word ^ self._word() & fickle for word in habit]
                            for habit in self._habits]
        new = {}
        for bus, (biased, extreme, high) in zip(self._buses, self._habits):
            if self._steps <= OPENING_STEPS:
                biased = 0
            for label in bus:
                rare = (self._word(2) | ~biased) & (self._word(5) | ~(biased & extreme))
                new[label] = self._word() & rare ^ high
        shares = self._share_runs(list(new)) if self._one_at_a_time else {}
        for label, word in new.items():
            self.words[label] ^= (self.words[label] ^ word) & shares.get(label, ALL)

    def change_clocks(self) -> None:
        """One clock in each run, since what unrelated clocks do at one instant is undefined."""
        for label, runs in self._share_runs(self._clocks).items():
            self.words[label] ^= runs
