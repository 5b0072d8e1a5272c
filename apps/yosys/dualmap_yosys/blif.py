"""Writes BLIF with boxes, whose models are declared by the pins that their instances use."""
from typing import Iterable


class Blif:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self._models: dict[str, tuple[dict[str, str], dict[str, str]]] = {}

    def add_box(self, model: str, inputs: dict[str, str], outputs: dict[str, str]) -> None:
        """Takes the nets by their pins."""
        for declared, used in zip(self._models.setdefault(model, ({}, {})), (inputs, outputs)):
            declared.update(used)
        self.lines.append(" ".join([".subckt", model, *(
            f"{pin}={net}" for pin, net in {**inputs, **outputs}.items())]))

    def text(self, name: str, inputs: Iterable[str], outputs: Iterable[str]) -> str:
        return model_text(name, inputs, outputs, self.lines) + "".join(
            model_text(model, *pins, [".blackbox"]) for model, pins in self._models.items())


def model_text(name: str, inputs: Iterable[str], outputs: Iterable[str], lines: list[str]) -> str:
    return "\n".join([f".model {name}", " ".join([".inputs", *inputs]),
                      " ".join([".outputs", *outputs]), *lines, ".end", ""])
