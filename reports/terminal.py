"""A run as terminal text: each failure in full, and one line for each claim."""

from bijecture.strategies.core.sizes import size_phrase

from .record import ClaimRecord, Run
from .wording import checked_phrase


def headline(claim: ClaimRecord) -> str:
    """The first line of a failed test's message."""
    if claim.failure:
        return f"{claim.verdict}: {claim.failure.detail}"
    if claim.verdict == "holds":
        return f"expected to fail, but no counterexample was found ({checked_phrase(claim)})"
    return f"{claim.verdict}: {'; '.join(claim.notes)}"


def failure_text(claim: ClaimRecord, *, width: int, color: bool, encoding: str) -> str:
    """Why a claim's test did not pass."""
    rows = [("claim", f"{claim.claim} in {claim.file}"), ("states", claim.statement)]
    if failure := claim.failure:
        rows.append(("size", size_phrase(claim.parameters, failure.size)))
        rows += [(exhibit.role, exhibit.text) for exhibit in failure.exhibits]
        rows += [*failure.values, ("replay", failure.replay), ("traceback", failure.traceback)]
    return "\n".join([headline(claim), *(f"  {label}: {text}" for label, text in rows if text)])


def summary_text(run: Run, *, width: int, color: bool, encoding: str) -> str:
    """One line for each claim: its verdict and what was checked."""
    return "\n".join(f"{c.verdict:<10} {c.claim}  {checked_phrase(c)}" for c in run.claims)
