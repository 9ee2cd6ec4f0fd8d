"""Seeded changes to a certificate, for the tests and for fuzz/certificates.py."""

import copy
import json
import random
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent.parent
sys.path.insert(0, str(ROOT / "tools/check"))
import tmesh_check  # noqa: E402

STORED = {path.stem: path.read_text() for path in sorted((ROOT / "tests/cases/certificates").glob("*.json"))}
ODD_VALUES: list[Any] = [
    None,
    True,
    -1,
    0,
    1,
    64,
    10**30,
    "",
    "1/0",
    "1e9999",
    "-1/3",
    "root",
    "crossing",
    [],
    [[]],
    {},
]


def stored(name: str) -> Any:
    return json.loads(STORED[name])


def refusal(certificate: Any) -> str:
    """Why the checker refuses it; empty if it does not."""
    try:
        tmesh_check.check(certificate)
    except tmesh_check.Refusal as error:
        return str(error)
    return ""


def damage(dice: random.Random, value: Any) -> None:
    """Changes one thing within a list or an object. Short parts get the same chance as long ones."""
    holder = value
    while True:
        if not holder:
            holder = value
        key = dice.choice(list(holder)) if isinstance(holder, dict) else dice.randrange(len(holder))
        own = holder[key]
        if not isinstance(own, (list, dict)) or not own or dice.random() < 0.12:
            break
        holder = own
    other = dice.choice(list(holder)) if isinstance(holder, dict) else dice.randrange(len(holder))
    kind = dice.random()
    if type(own) is int and kind < 0.6:
        holder[key] = dice.choice([own + 1, own - 1, -own - 1, dice.randrange(30)])
    elif isinstance(own, str) and own.lstrip("-").isdigit() and kind < 0.6:
        holder[key] = dice.choice([str(int(own) + 1), f"{2 * int(own) - 1}/2"])
    elif kind < 0.7:
        del holder[key]
    elif kind < 0.8:
        holder[key], holder[other] = holder[other], own
    elif kind < 0.9 and isinstance(holder, list):
        holder.insert(other, copy.deepcopy(own))
    else:
        holder[key] = copy.deepcopy(dice.choice(ODD_VALUES))
