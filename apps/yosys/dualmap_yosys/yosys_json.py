"""What the flow needs of Yosys's JSON."""
import json
import re

from .rtlil import Design


def restore_json_bytes(text: str) -> str:
    """Yosys writes a byte above 127 as an escape of eight digits, which JSON does not have."""
    return re.sub(r"\\(?:uFFFFFF([0-9A-F]{2})|\\)",
                  lambda found: chr(0xDC00 + int(found[1], 16)) if found[1] else found[0], text)


def json_name(name: str) -> str:
    return name[1:] if re.match(r"\\[^$\\0-9]", name) else name


def restore_z_bits(design: Design, log: str) -> None:
    """Yosys 0.23 writes a constant of z bits as x in RTLIL, but not in the JSON in this log."""
    text = log[log.rindex("\n{\n"):log.rindex("\n}\n") + 2]
    if '"z"' not in text:
        return
    text = restore_json_bytes(text).encode(errors="surrogateescape").decode(
        errors="surrogateescape")
    modules = json.loads(text, strict=False)["modules"]
    for module in (module for module in design.values() if not module.is_box):
        twin = modules[json_name(module.name)]
        for cell in module.cells.values():
            pins = twin["cells"].get(json_name(cell.name), {}).get("connections", {})
            for pin, signal in cell.pins.items():
                for index, bit in enumerate(pins.get(json_name(pin), [])):
                    if bit == "z" and signal[index] == "x":
                        signal[index] = "z"
        for targets, sources in module.connections:
            for index, target in enumerate(targets):
                if sources[index] == "x" and not isinstance(target, str) and \
                        twin["netnames"][json_name(target[0])]["bits"][target[1]] == "z":
                    sources[index] = "z"
