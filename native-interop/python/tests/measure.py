"""Measures the installed package: the cost of a small call, and the start of a search on a large array."""

import argparse
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

import hpclop


def resident_bytes(field: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * int(next(line for line in lines if line.startswith(field)).split()[1])


def small_calls() -> None:
    matrices = np.random.default_rng(1).integers(-10, 11, (600, 10, 10))
    for solve in (hpclop.order, hpclop.qubo):
        seconds = []
        for matrix in matrices:
            began = time.perf_counter()
            solve(matrix)
            seconds.append(time.perf_counter() - began)
        warm = sorted(seconds[100:])
        print(f"{solve.__name__}, 10 x 10: median {1e3 * statistics.median(warm):.2f} ms, 99% {1e3 * warm[494]:.2f} ms")


def large_start(function: str, dtype: str, count: int, limit: float) -> None:
    """Row by row, so that making the array leaves no higher peak than the array itself."""
    rng, matrix = np.random.default_rng(1), np.zeros((count, count), dtype)
    for index, row in enumerate(matrix):
        row[:] = rng.uniform(0, 11, count) if function == "order" else rng.uniform(-101, 101, count) * (np.arange(count) > index)
    before, began = resident_bytes("VmRSS"), time.perf_counter()
    moving: list[float] = []

    def note(progress: hpclop.Progress) -> None:
        if progress.iterations > 0:
            moving.append(time.perf_counter() - began)

    result = getattr(hpclop, function)(matrix, limit, seed=1, progress=note)
    seconds, growth = time.perf_counter() - began, resident_bytes("VmHWM") - before
    first = f"after {moving[0]:.2f} s" if moving else "never"
    print(f"{function}, {count} x {count} {dtype}, {result.method}: first moves {first}, done after {seconds:.2f} s")
    print(f"the process grew by {growth / 1e9:.2f} GB, or {growth / matrix.nbytes:.2f} times the array")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--items", type=int, default=20_000)
    parser.add_argument("--time", type=float, default=6)
    parser.add_argument("--only", nargs=2, metavar=("FUNCTION", "DTYPE"))
    arguments = parser.parse_args()
    if arguments.only:
        large_start(arguments.only[0], arguments.only[1], arguments.items, arguments.time)
    else:
        small_calls()
        sys.stdout.flush()
        # A process has one peak of memory, so each case gets its own.
        for case in (("order", "int8"), ("qubo", "int8"), ("qubo", "float32")):
            subprocess.run([sys.executable, *sys.argv, "--only", *case], check=True)
