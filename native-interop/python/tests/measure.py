"""Measures the installed package: the cost of a small call, and the start of a search on a large array."""

import argparse
import statistics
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


def large_start(count: int, limit: float) -> None:
    matrix = np.random.default_rng(1).integers(0, 11, (count, count), np.int8)
    before, began = resident_bytes("VmRSS"), time.perf_counter()
    moving: list[float] = []

    def note(progress: hpclop.Progress) -> None:
        if progress.iterations > 0:
            moving.append(time.perf_counter() - began)

    result = hpclop.order(matrix, limit, seed=1, progress=note)
    growth = (resident_bytes("VmHWM") - before) / matrix.nbytes
    first = f"after {moving[0]:.2f} s" if moving else "never"
    print(f"order, {count} x {count} int8, {result.method}: first moves {first}, done after {time.perf_counter() - began:.2f} s")
    print(f"the process grew by {growth:.2f} times the array")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--items", type=int, default=20_000)
    parser.add_argument("--time", type=float, default=6)
    arguments = parser.parse_args()
    small_calls()
    large_start(arguments.items, arguments.time)
