"""Damages the stored certificates for some seconds: python3 fuzz/certificates.py SECONDS [SEED].

A finding is an exception other than a refusal, a check that takes over ten seconds, or a changed claim that
is accepted for the same mesh. It is saved as finding-SEED.json, and the status is 1.
"""

import json
import random
import signal
import sys
import time
import traceback
from pathlib import Path
from typing import NoReturn

sys.path.insert(0, str(Path(__file__).parent.parent / "tests/check"))
from damage import STORED, damage, refusal, stored


def too_slow(*_: object) -> NoReturn:
    raise TimeoutError


def main(seconds: float, first_seed: int) -> int:
    signal.signal(signal.SIGALRM, too_slow)
    end, seed = time.monotonic() + seconds, first_seed
    while time.monotonic() < end:
        dice = random.Random(seed)
        name = dice.choice(list(STORED))
        certificate, original = stored(name), stored(name)
        for part in dice.choices(["proof", "mesh", "claim"], [8, 2, 1], k=dice.randint(1, 3)):
            if certificate[part]:
                damage(dice, certificate[part])
        signal.alarm(10)
        try:
            if not refusal(certificate) and certificate["mesh"] == original["mesh"]:
                # Leaving out the generic dimension, or tying lines together, claims less.
                for key in certificate["claim"].keys() - {"aligned"}:
                    assert certificate["claim"][key] in (None, original["claim"][key])
        except Exception:
            traceback.print_exc()
            Path(f"finding-{seed}.json").write_text(json.dumps(certificate))
            return 1
        seed += 1
    print(f"{seed - first_seed} certificates, no finding")
    return 0


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 3:
        sys.exit(__doc__)
    sys.exit(main(float(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0))
