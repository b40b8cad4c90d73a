"""B, the rate of a bare Python loop, timed during the work that it is compared with.

A shared machine can halve its speed within seconds. Two processes that take turns on one core
meet the same changes, so the ratio of their rates stays put.
"""

import multiprocessing
import os
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice, permutations
from typing import Any, TypeVar

T = TypeVar("T")

_STRETCH = 2520  # divides 10!


def maj(p: tuple[int, ...]) -> int:
    return sum(i for i in range(1, len(p)) if p[i - 1] > p[i])


def _keep_counting(rate: Any) -> None:
    done, started = 0, time.process_time()
    while True:
        objects = permutations(range(1, 11))
        while Counter(map(maj, islice(objects, _STRETCH))):
            done += _STRETCH
            rate.value = done / (time.process_time() - started)


@contextmanager
def _one_core() -> Iterator[None]:
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def beside_bare_loop(work: Callable[[], T]) -> tuple[T, float]:
    """What the work returns, and B meanwhile, in objects per second of processor time."""
    context = multiprocessing.get_context("fork")
    rate = context.RawValue("d", 0.0)
    with _one_core():
        loop = context.Process(target=_keep_counting, args=(rate,), daemon=True)
        loop.start()
        try:
            return work(), rate.value
        finally:
            loop.kill()
            loop.join()
