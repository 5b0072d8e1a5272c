"""What the flow needs of Yosys's JSON."""
import json
import re
from typing import Any


def restore_json_bytes(text: str) -> str:
    """Yosys writes a byte above 127 as an escape of eight digits, which JSON does not have."""
    return re.sub(r"\\(?:uFFFFFF([0-9A-F]{2})|\\)",
                  lambda found: chr(0xDC00 + int(found[1], 16)) if found[1] else found[0], text)


def parse_modules(text: str) -> Any:
    whole = restore_json_bytes(text).encode(errors="surrogateescape")
    return json.loads(whole.decode(errors="surrogateescape"), strict=False)["modules"]


def json_name(name: str) -> str:
    return name[1:] if re.match(r"\\[^$\\0-9]", name) else name
