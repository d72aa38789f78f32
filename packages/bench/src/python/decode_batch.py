"""Prints the rows of the benchmark `python` as JSON."""

import functools
import json
import statistics
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pymatching
import stim

import gaugekit

REPEATS = 5


def measure(decode: Callable[[Any], Any], shots: Any, actual: Any) -> tuple[float, int]:
    """The median microseconds a shot after a first run, and the mistakes."""
    mistakes = int(np.any(decode(shots) != actual, axis=1).sum())
    seconds = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        decode(shots)
        seconds.append(time.perf_counter() - start)
    return 1e6 * statistics.median(seconds) / len(shots), mistakes


rows = []
for p, count in ((0.001, 20_000), (0.005, 5_000)):
    circuit = stim.Circuit.generated(
        "surface_code:rotated_memory_z",
        distance=11,
        rounds=11,
        after_clifford_depolarization=p,
        before_round_data_depolarization=p,
        before_measure_flip_probability=p,
        after_reset_flip_probability=p,
    )
    dem = circuit.detector_error_model(decompose_errors=True)
    shots, actual = circuit.compile_detector_sampler(seed=1).sample(count, separate_observables=True)
    for chain in ("symmetry", "correlated"):
        mode = {"enable_correlations": chain == "correlated"}
        peer = pymatching.Matching.from_detector_error_model(dem, **mode)
        theirs, their_mistakes = measure(functools.partial(peer.decode_batch, **mode), shots, actual)
        ours, mistakes = measure(gaugekit.Decoder(dem, chain).decode_batch, shots, actual)
        rows.append([str(p), chain, f"{ours:.1f}", f"{theirs:.1f}", f"{ours / theirs:.2f}", mistakes, their_mistakes])
print(json.dumps(rows))
