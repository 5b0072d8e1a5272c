from ..rtlil import Design
from .outline import Outlines
def refuse_misreadings(design: Design, modules: Outlines) -> None:
    pass
