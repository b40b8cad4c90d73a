"""The walk for a tally with `compiled=True`, and the notes that say when Python does the work."""

from functools import lru_cache
from importlib.util import find_spec

from bijecture.claims.terms import Domain, Measure
from bijecture.claims.walks import PolynomialTally, TallyWalk
from bijecture.claims.watch import watch
from bijecture.reading.tracebacks import printable, summary
from bijecture.strategies.core.sizes import Size

from .kernel import Stopped
from .source import Untranslatable
from .statistic import CompiledStatistic, Unusable
from .successors import SUCCESSORS

# Python gets through fewer objects than this in about the time that compiling takes.
COMPILED_FROM = 2_000_000
_NO_NUMBA = "Numba is not installed (the extra `compiled` brings it)"


class CompiledTally(TallyWalk):
    """Its shards are the model's own, so whichever of them Python must do means the same."""

    shard_length: int | None = 10_000_000
    light = False
    statistic: CompiledStatistic

    def shortcut(self, shard: int, shards: int) -> int | None:
        name = self.measure.name
        if not _has_numba():
            return None
        if watch.careful:
            self.notes.append(f"{name} hung or crashed when compiled; that shard ran in Python")
            return None
        try:
            counts = self.statistic.tally(self.size, shard, shards)
        except Stopped as cause:
            self.notes.append(f"{name} ran in Python on each shard in which {cause}")
        except Unusable as cause:
            self.notes.append(_in_python(self.measure, str(cause)))
        else:
            self.notes.append(f"{name} ran compiled at large sizes, cross-checked against Python")
            self.counts.update(counts)
            return counts.total()
        return None


class CompiledPolynomialTally(CompiledTally, PolynomialTally):
    pass


_COMPILED: dict[type[TallyWalk], type[CompiledTally]] = {
    TallyWalk: CompiledTally,
    PolynomialTally: CompiledPolynomialTally,
}


def compiled_walk(
    kind: type[TallyWalk], label: str, measure: Measure, domain: Domain, size: Size
) -> TallyWalk:
    """The choice ignores whether Numba is there: every machine must split a size alike."""
    statistic = _obstacle(measure, domain) or _translated(measure)
    if isinstance(statistic, str) or domain.model.count(*size) < COMPILED_FROM:
        walk = kind(label, measure, domain, size)
    else:
        walk = _COMPILED[kind](label, measure, domain, size)
        walk.statistic = statistic
    if isinstance(statistic, str):
        walk.notes.append(_in_python(measure, statistic))
    elif not _has_numba():
        walk.notes.append(_in_python(measure, _NO_NUMBA))
    return walk


def _obstacle(measure: Measure, domain: Domain) -> str:
    if domain.model.name not in SUCCESSORS or not domain.model.bundled:
        return f"only statistics of {', '.join(SUCCESSORS)} are compiled"
    if domain.predicates:
        return "claims with 'where' are not compiled"
    return "maps are not compiled" if any(chain for chain, _ in measure.parts) else ""


@lru_cache(maxsize=64)
def _translated(measure: Measure) -> CompiledStatistic | str:
    """The statistic, or why it does not compile. This is quick, so even small runs tell."""
    try:
        return CompiledStatistic(measure)
    except Untranslatable as refusal:
        return f"it does not compile: {refusal}"
    except Exception as error:
        return f"it does not compile: {summary(error)}"


@lru_cache(maxsize=1)
def _has_numba() -> bool:
    return find_spec("numba") is not None


def _in_python(measure: Measure, why: str) -> str:
    return printable(f"{measure.name} ran in Python, as {why}")
