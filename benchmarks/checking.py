"""Times certificates against plain answers, and the checker on them. It prints one row of a Markdown table.

Usage: benchmarks/run.sh certificates 'SUBCOMMAND [OPTION]...' FILE...
The status is 1 if a certificate is missing or refused, or claims less than its answer.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CHECKER = Path(__file__).parent.parent / "tools/check/tmesh_check.py"


def timed(*command: str) -> tuple[float, "subprocess.CompletedProcess[str]"]:
    start = time.perf_counter()
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    return time.perf_counter() - start, result


def main(tmesh: str, arguments: str, files: list[str]) -> int:
    plain = certified = 0.0
    checks: list[tuple[float, str]] = []
    largest = 0
    with tempfile.TemporaryDirectory() as folder:
        for number, file in enumerate(files):
            proof = Path(folder, f"{number}.json")
            run = [tmesh, *arguments.split(), file, "--json"]
            plain += timed(*run)[0]
            seconds, answer = timed(*run, "--certificate", str(proof))
            certified += seconds
            seconds, verdict = timed(sys.executable, str(CHECKER), str(proof))
            if verdict.returncode != 0 or json.loads(answer.stdout)["uncertified"]:
                print(f"{file}: {answer.stderr}{answer.stdout}{verdict.stdout}", file=sys.stderr)
                continue
            checks.append((seconds, Path(file).name))
            largest = max(largest, proof.stat().st_size)
    if checks:
        checks.sort()
        median, (longest, name) = checks[len(checks) // 2][0], checks[-1]
        print("| run | verified | cost, ratio | largest, MB | median check, s | longest check, s |")
        print("| --- | --- | --- | --- | --- | --- |")
        print(
            f"| `{arguments}` | {len(checks)} of {len(files)} | {certified / plain:.3g} | "
            f"{largest / 1e6:.2g} | {median:.2g} | {longest:.2g} ({name}) |"
        )
    return 0 if len(checks) == len(files) else 1


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    sys.exit(main(sys.argv[1], sys.argv[2], sys.argv[3:]))
