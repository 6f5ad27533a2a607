"""what_if.py DATA: times a sweep against single solves, and compares reduced solves with whole ones.

DATA is a folder with across/tail-limit.sp and reduction/storms.py.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

RECOURSE = Path(__file__).parent.parent / "recourse"


def run(*words: object) -> tuple[dict[str, Any], float]:
    start = time.perf_counter()
    out = subprocess.check_output([RECOURSE, *map(str, words), "--json", "--progress", "none"])
    return json.loads(out), time.perf_counter() - start


def sweep(data: Path) -> None:
    model = [data / "across/tail-limit.sp", "--scenarios", data / "across/tail-limit.csv"]
    singles = [run("solve", *model, "--param", f"limit={limit}") for limit in range(4, 21, 2)]
    swept, wall = run("sweep", *model, "--param", "limit=4..20 by 2")
    pairs = list(zip(swept["runs"], [result for result, _ in singles], strict=True))
    apart = max(abs(one["objective"] / other["objective"] - 1) for one, other in pairs)
    solving = sum(one["seconds"] for one, _ in pairs) / sum(other["seconds"] for _, other in pairs)
    whole = wall / sum(seconds for _, seconds in singles)
    print(f"sweep: {wall:.1f} s, {whole:.2f} of the commands' time, {solving:.2f} of the solves'; {apart:.0e} apart")


def reduce(data: Path, seed: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.check_call([sys.executable, data / "reduction/storms.py", folder, "100000", str(seed)])
        model = [Path(folder, "relief.sp"), "--scenarios", Path(folder, "storms.csv")]
        whole, _ = run("solve", *model)
        for method in ("cost", "distance"):
            few, _ = run("solve", *model, "--reduce", 300, "--reduction", method)
            excess = few["objective"] / whole["bound"] - 1
            print(f"seed {seed}, {method}: {excess:.2%} above the optimum, in {few['seconds'] / whole['seconds']:.2f}")


if __name__ == "__main__":
    sweep(Path(sys.argv[1]))
    for number in range(1, 6):
        reduce(Path(sys.argv[1]), number)
