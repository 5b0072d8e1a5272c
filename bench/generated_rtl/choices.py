"""The random choices that make a design.

Each choice has a name, and its value depends on that name and the seed alone. So one choice can be
lowered and the others stay, which is how designs shrink: 0 is always the simplest value, and
whatever the values, the generator writes a design that is free of races.
"""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Recipe:
    seed: int
    caps: Mapping[str, int] = field(default_factory=dict)

    def capped(self, caps: Mapping[str, int]) -> "Recipe":
        return Recipe(self.seed, {**self.caps, **caps})


class Choices:
    """Names start with `prefix`. `taken` records each choice that a cap can lower."""

    def __init__(self, recipe: Recipe, prefix: str, taken: dict[str, int]) -> None:
        self._recipe, self._prefix, self._taken = recipe, prefix, taken

    def source(self, name: str) -> Random:
        """For what does not shrink, such as the contents of a table."""
        return Random(f"{self._recipe.seed} {self._prefix}{name}")

    def take(self, name: str, value: int) -> int:
        name = self._prefix + name
        self._taken[name] = min(value, self._recipe.caps.get(name, value))
        return self._taken[name]

    def number(self, name: str, low: int, high: int) -> int:
        return low + self.take(name, self.source(name).randint(0, high - low))

    def chance(self, name: str, probability: float) -> bool:
        return bool(self.take(name, int(self.source(name).random() < probability)))

    def pick(self, name: str, options: Sequence[T]) -> T:
        """The simplest option comes first."""
        return options[self.number(name, 0, len(options) - 1)]

    def weighted(self, name: str, weights: Mapping[T, float]) -> T:
        index, = self.source(name).choices(range(len(weights)), list(weights.values()))
        return list(weights)[self.take(name, index)]

    def bits(self, name: str, width: int, zero: float = 0.2) -> int:
        """A value that is 0 with the given probability, and often a corner."""
        if not self.chance(name, 1 - zero):
            return 0
        source, ones = self.source(name + " bits"), (1 << width) - 1
        return source.choice([1, ones, 1 << width - 1] + [source.getrandbits(64) & ones] * 4)
