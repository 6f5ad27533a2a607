"""Times a solve in a warm JVM beside HiGHS on the exported extensive form, neither with reading or start-up.

python benchmarks/warm.py MODEL.sp SCENARIOS.csv GAP [SECONDS_FOR_HIGHS]
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import highspy
import pyrecourse as rc

WARM_UP_SECONDS = 5
RUNS = 9


def main(model: str, scenarios: str, gap: str, limit: str = "inf") -> None:
    problem = rc.load(model, scenarios=scenarios)
    warm = time.perf_counter() + WARM_UP_SECONDS
    while time.perf_counter() < warm:
        problem.solve(gap=float(gap), progress=False)
    results = [problem.solve(gap=float(gap), progress=False) for _ in range(RUNS)]
    ours = statistics.median(result.seconds for result in results)
    print(f"Recourse: {results[-1].status}, {results[-1].objective:.9g}, {ours:.3g} s")
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", float(gap))
    highs.setOptionValue("time_limit", float(limit))
    with tempfile.TemporaryDirectory() as folder:
        exported = str(Path(folder, "model.mps"))
        problem.export(format="mps:maximize=objsense", output=exported)
        highs.readModel(exported)
    started = time.perf_counter()
    highs.run()
    theirs = time.perf_counter() - started
    status = highs.modelStatusToString(highs.getModelStatus())
    print(f"HiGHS: {status}, {highs.getObjectiveValue():.9g}, {theirs:.3g} s, {theirs / ours:.3g} times as long")


if __name__ == "__main__":
    main(*sys.argv[1:])
