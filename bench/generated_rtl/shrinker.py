"""Reduces a failing design by lowering the choices that made it.

Cutting the text instead could remove an initial value or a guard, and end in a design with a race
that fails for that reason alone. Each trial costs a run of the flow, so whole blocks go first, and
features go in groups.
"""
import re
from collections.abc import Callable

from .choices import Recipe
from .generator import PRESENT, build
from .judge import Outcome, Verdict

TRIALS = 60


def symptom(outcome: Outcome) -> tuple[Verdict, str]:
    """What must stay: the verdict, and its first message without names, numbers and values."""
    message = outcome.detail.partition(" | ")[0]
    if outcome.verdict == Verdict.WRONG and " in cycle " in message:
        return outcome.verdict, ""
    return outcome.verdict, " ".join(word for word in message.split()
                                     if re.fullmatch(r"[A-Za-z]+[:,.]?", word))


class Shrinker:
    def __init__(self, seed: int, outcome: Outcome, judge: Callable[[str], Outcome],
                 trials: int) -> None:
        self.recipe, self.outcome, self.judge, self.trials = Recipe(seed), outcome, judge, trials
        self.design = build(self.recipe)
        self.judged = {self.design.text: outcome}

    def attempt(self, caps: dict[str, int]) -> bool:
        recipe = self.recipe.capped(caps)
        design = build(recipe)
        if design.text not in self.judged:
            if len(self.judged) > self.trials or "output" not in design.text:
                return False
            self.judged[design.text] = self.judge(design.text)
        outcome = self.judged[design.text]
        if symptom(outcome) != symptom(self.outcome):
            return False
        self.recipe, self.design, self.outcome = recipe, design, outcome
        return True

    def raised(self) -> list[str]:
        return [name for name, value in self.design.choices.items() if value]

    def drop_blocks(self) -> None:
        blocks = [name for name in self.raised() if name.endswith(PRESENT)]
        for kept in blocks:
            if self.attempt({name: 0 for name in blocks if name != kept}):
                return
        for name in blocks:
            self.attempt({name: 0})

    def drop_features(self, names: list[str]) -> None:
        names = [name for name in names if self.design.choices.get(name)]
        if names and not self.attempt(dict.fromkeys(names, 0)) and len(names) > 1:
            self.drop_features(names[:len(names) // 2])
            self.drop_features(names[len(names) // 2:])

    def narrow(self) -> None:
        for name in self.raised():
            while (value := self.design.choices.get(name, 0)) > 1:
                if not self.attempt({name: value // 2}):
                    break


def shrink(seed: int, outcome: Outcome, judge: Callable[[str], Outcome],
           trials: int = TRIALS) -> str:
    """The smallest design found in that many calls of `judge`, under a comment on its failure."""
    shrinker = Shrinker(seed, outcome, judge, trials)
    before = None
    while before != shrinker.design.text:
        before = shrinker.design.text
        shrinker.drop_blocks()
        shrinker.drop_features([name for name in shrinker.raised() if not name.endswith(PRESENT)])
        shrinker.narrow()
    return f"// Shrunk from seed {seed}: {shrinker.outcome}\n{shrinker.design.text}"
