"""The functions and records of hpclop.h. ctypes releases the GIL for each call."""

import ctypes
import functools
from ctypes import c_char, c_char_p, c_double, c_int32, c_int64, c_void_p
from pathlib import Path

import numpy as np

MAXIMIZE, MINIMIZE, SENSE_OF_FILE = range(3)
LENGTH, LABELS, ALTERNATIVES, TIES, BACKWARD_ARCS, SPINS, SAMPLES = range(7)
STATUSES = ("optimal", "feasible")
STOPS = ("proved", "converged", "time", "iterations", "target", "interrupted")
TYPES = {np.dtype(name): code for code, name in enumerate(["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"])}
TIE = np.dtype([("item", "i4"), ("place", "i4"), ("first_place", "i4"), ("last_place", "i4")])
ARC = np.dtype([("source", "i4"), ("target", "i4"), ("weight", "f8")])

_ERRORS = {1: ValueError, 2: ValueError, 4: MemoryError}


class ProgressRecord(ctypes.Structure):
    """hpclop_progress."""

    _fields_ = (("seconds", c_double), ("value", c_double), ("bound", c_double), ("iterations", c_int64))


class ResultRecord(ctypes.Structure):
    """hpclop_result."""

    _fields_ = (
        *[(name, c_double) for name in ("value", "bound", "seconds", "seconds_to_best", "search_seconds")],
        *[(name, c_int64) for name in ("iterations", "seed")],
        *[(name, c_int32) for name in ("status", "stop", "threads", "length")],
        ("value_text", c_char * 32),
        *[(name, c_char * 16) for name in ("isa", "method", "storage")],
    )


ProgressCallback = ctypes.CFUNCTYPE(c_int32, ctypes.POINTER(ProgressRecord), c_void_p)
WarningCallback = ctypes.CFUNCTYPE(None, c_char_p, c_void_p)

# What each function takes after its first pointer.
_PARAMETERS: dict[str, list[type]] = {
    "create": [],
    "destroy": [],
    "solve": [],
    "cancel": [],
    "borrow_ordering": [c_int32, c_int32, c_int32, c_void_p, c_int64],
    "load_ordering_arcs": [c_int32, c_int32, c_void_p, c_void_p, c_int32, c_void_p, c_int64],
    "load_ordering_rankings": [c_int32, c_int32, c_int32, c_void_p, c_void_p, c_void_p, c_void_p, c_int32],
    "borrow_qubo": [c_int32, c_int32, c_int32, c_void_p, c_int64, c_double, c_int32],
    "load_qubo_model": [c_int32, c_int32, c_void_p, c_void_p, c_int32, c_void_p, c_int64, c_double, c_int32],
    "load_ordering_file": [c_char_p, c_int32, c_void_p],
    "load_qubo_file": [c_char_p, c_int32, c_void_p],
    "set_string": [c_char_p, c_char_p],
    "set_start": [c_void_p, c_int32],
    "set_fixed": [c_void_p, c_void_p, c_int32],
    "set_progress_callback": [ProgressCallback, c_void_p],
    "set_warning_callback": [WarningCallback, c_void_p],
    "get_result": [c_void_p],
    "get_solution": [c_void_p, c_int32],
    "get_count": [c_int32, c_void_p],
    "get_label": [c_int32, c_void_p],
    "get_reading": [c_void_p],
    "get_alternative": [c_int32, c_void_p, c_void_p, c_int32],
    "get_sample": [c_int32, c_void_p, c_void_p, c_int32],
    "get_ties": [c_void_p, c_int64],
    "get_backward_arcs": [c_void_p, c_int64],
}


@functools.cache
def library() -> ctypes.CDLL:
    """Loaded on first use, so that a process that has only imported the package may still fork."""
    path = Path(__file__).with_name("lib") / "libhpclop.so"
    if not path.exists():
        raise ImportError(f"{path} is missing: install the wheel that native-interop/python/build_wheel.py makes")
    loaded = ctypes.CDLL(str(path))
    loaded.hpclop_last_error.restype = c_char_p
    for name, parameters in _PARAMETERS.items():
        getattr(loaded, f"hpclop_{name}").argtypes = [c_void_p, *parameters]
    return loaded


def call(function: str, *arguments: object) -> None:
    """Calls hpclop_<function>, and raises its failure with the library's message."""
    code = getattr(library(), f"hpclop_{function}")(*arguments)
    if code != 0:
        raise _ERRORS.get(code, RuntimeError)(library().hpclop_last_error().decode())
