"""Signs of life from the process that runs users' code, for the process that supervises it."""

import mmap
import struct
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

_HEADER = struct.Struct("QII")  # beats, patience, length of the note
_NOTE_BYTES = 1 << 20
_CHUNK_SECONDS = 0.02
_LARGEST_CHUNK = 512  # longer lists of objects cost more to allocate and free


class Watch:
    """Shared memory that outlives a crash, and the care with which users' code is called."""

    def __init__(self) -> None:
        self.memory: mmap.mmap | None = None
        self.beats = 0
        self.patience = 1
        self.note = b""
        # Whether each object is noted before its turn, so that a crash or a hang can name it.
        self.careful = False
        # How many more times each call of users' code is made, to see that it answers alike.
        self.repeats = 0
        # Whether the sizes at hand are small enough to enumerate.
        self.exhausting = False

    @staticmethod
    def new_memory() -> mmap.mmap:
        return mmap.mmap(-1, _HEADER.size + _NOTE_BYTES)

    def beat(self, note: bytes = b"") -> None:
        """Show progress, with a note on what comes next."""
        if self.memory is not None:
            self.beats += 1
            self.note = note = note if len(note) <= _NOTE_BYTES else b""
            self.memory[_HEADER.size : _HEADER.size + len(note)] = note
            _HEADER.pack_into(self.memory, 0, self.beats, self.patience, len(note))

    @staticmethod
    def read(memory: mmap.mmap) -> tuple[int, int, bytes]:
        beats, patience, length = _HEADER.unpack_from(memory)
        return beats, patience, memory[_HEADER.size : _HEADER.size + length]

    @contextmanager
    def patiently(self) -> Iterator[None]:
        """Stretch the time limit for long work of our own, such as an import or a compilation."""
        outer, self.patience = self.patience, 40
        self.beat()
        try:
            yield
        finally:
            self.patience = outer
            self.beat()

    @contextmanager
    def repeating(self, times: int) -> Iterator[None]:
        outer, self.repeats = self.repeats, times
        try:
            yield
        finally:
            self.repeats = outer

    def repetitions(self) -> Iterator[None]:
        """Yields for each repeated call; slow code is repeated once only."""
        deadline = time.perf_counter() + _CHUNK_SECONDS
        for _ in range(self.repeats):
            self.beat(self.note)
            yield
            if time.perf_counter() > deadline:
                return

    def chunks(self, objects: Iterable[Any]) -> Iterator[list[Any]]:
        """The objects in lists short enough for a beat every few hundredths of a second."""
        remaining, length = iter(objects), 1
        while True:
            self.beat()
            started = time.perf_counter()
            if not (chunk := list(islice(remaining, length))):
                return
            yield chunk
            if time.perf_counter() - started > _CHUNK_SECONDS or self.careful:
                length = max(length // 2, 1)
            else:
                length = min(length * 2, _LARGEST_CHUNK)


watch = Watch()
