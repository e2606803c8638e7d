"""JSON laid out for reading and for small differences between versions: whatever fits stays on one line."""

import json
from typing import Any

WIDTH = 160


def dumps(value: Any, sort_keys: bool, depth: int = 0) -> str:
    line = json.dumps(value, sort_keys=sort_keys)
    if len(line) <= WIDTH or (isinstance(value, list) and not isinstance(value[0], dict)):
        return line
    if isinstance(value, dict):
        names = sorted(value) if sort_keys else list(value)
        brackets, rows = "{}", [f'"{name}": {dumps(value[name], sort_keys, depth + 1)}' for name in names]
    else:
        brackets, rows = "[]", [dumps(item, sort_keys, depth + 1) for item in value]
    indent = "\n" + "\t" * depth
    return brackets[0] + ",".join(f"{indent}\t{row}" for row in rows) + indent + brackets[1]
