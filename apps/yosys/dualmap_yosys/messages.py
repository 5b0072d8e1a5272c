"""What the flow tells its user."""
import sys

PROGRAM = "dualmap-yosys"


class FlowError(Exception):
    def __init__(self, cause: str, status: int = 1) -> None:
        super().__init__(cause)
        self.status = status


class MisreadSources(FlowError):
    """Yosys's own Verilog reader would give these sources another meaning."""


def say(text: str) -> None:
    print(f"{PROGRAM}: {text}", file=sys.stderr)
