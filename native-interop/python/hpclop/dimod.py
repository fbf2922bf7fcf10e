"""A sampler for dimod, which must be installed."""

from typing import Any

import dimod
import numpy as np

from hpclop import _arrays
from hpclop._qubo import qubo

__all__ = ["HpcLopSampler"]

_MOST_DISTINCT = 10_000


class HpcLopSampler(dimod.Sampler):
    """Samples a binary quadratic model with one search, which gives its lowest distinct states, or with independent ones."""

    @property
    def parameters(self) -> dict[str, list[str]]:
        names = ("num_reads", "time_limit", "seed", "initial_states", "iterations", "threads", "independent")
        return {name: [] for name in names}

    @property
    def properties(self) -> dict[str, Any]:
        return {}

    def sample(
        self,
        bqm: dimod.BinaryQuadraticModel,
        *,
        num_reads: int | None = None,
        time_limit: float | None = None,
        seed: int | None = None,
        initial_states: Any = None,
        iterations: int | None = None,
        threads: int | None = None,
        independent: bool = False,
        **unknown: Any,
    ) -> dimod.SampleSet:
        """Returns num_reads samples, lowest energy first. `info` has the bound, the status and the cause of the stop.

        Args:
            bqm: The model.
            num_reads: By default, the number of initial states, or 1. The lowest sample fills up for any that are lacking.
            time_limit: Seconds for the whole call. With no limit, the search stops when more time has stopped paying.
            seed: With a seed and no time limit, the search uses one thread unless told otherwise, and so repeats.
            initial_states: Anything that dimod takes as samples. The search begins at the lowest, and is never worse.
            iterations: A limit on the number of flips.
            threads: By default, every core.
            independent: Make a run of its own for each read, and return them in the order of their seeds.
            unknown: Other samplers' parameters, which are ignored with a warning.
        """
        self.remove_unknown_kwargs(**unknown)
        labels = list(bqm.variables)
        states = _states(bqm, initial_states)
        reads = max(1, len(states)) if num_reads is None else num_reads
        if not isinstance(reads, int | np.integer) or reads < 1:
            raise ValueError(f"num_reads is {reads!r}, but must be a whole number from 1")
        if not labels:
            return dimod.SampleSet.from_samples_bqm((np.empty((reads, 0), np.int8), labels), bqm)

        result = qubo(
            _terms(bqm, labels),
            time_limit,
            offset=bqm.offset,
            spin=bqm.vartype is dimod.SPIN,
            start=states[np.argmin(bqm.energies((states, labels)))] if len(states) else None,
            top=None if independent else min(reads, _MOST_DISTINCT),
            samples=reads if independent else None,
            seed=seed,
            iterations=iterations,
            threads=1 if threads is None and seed is not None and time_limit is None and not independent else threads,
        )
        rows = [result.x] * (reads - len(result.alternatives)) + [found.x for found in result.alternatives]
        if independent:
            rows = [found.x for found in result.samples] or [result.x]
        info = {name: getattr(result, name) for name in ("bound", "status", "stop", "seconds", "iterations", "seed")}
        return dimod.SampleSet.from_samples_bqm((np.array(rows, np.int8), labels), bqm, info=info)


def _terms(bqm: dimod.BinaryQuadraticModel, labels: list[Any]) -> _arrays.Entries:
    linear, (rows, columns, biases), *_ = bqm.to_numpy_vectors(labels)
    own = np.arange(len(labels))
    return _arrays.entries(labels, np.append(own, rows), np.append(own, columns), np.append(linear, biases))


def _states(bqm: dimod.BinaryQuadraticModel, given: Any) -> Any:
    """One row for each state, in the model's order and type of variables."""
    if given is None:
        return np.empty((0, len(bqm.variables)), np.int8)
    states, labels = dimod.as_samples(given)
    if len(states) == 0:
        return states
    if set(labels) != set(bqm.variables):
        raise ValueError("initial_states must give a value for each variable of the model, and for no other")
    if not (np.isin(states, (0, 1)).all() or np.isin(states, (-1, 1)).all()):
        raise ValueError("initial_states must hold only 0 and 1, or only -1 and 1")
    states = states[:, _arrays.look_up(_arrays.index_of(labels), bqm.variables, "the model")]
    return np.where(states > 0, 1, -1 if bqm.vartype is dimod.SPIN else 0).astype(np.int8)
