from bijecture.claims.carrying import carrying
from bijecture.claims.claim import Claim
from bijecture.reading.entry import Entry


class Preserves(Claim):
    """to(map(a)) == from(a) for every object a."""

    kind = "preserves"
    keys = ("map", "from", "to")

    def read(self, entry: Entry) -> None:
        chain = entry.chain("map")
        before = entry.measure("from", on=chain.source)
        after = entry.measure("to", on=chain.target)
        domain = self.range_over(chain.source)
        self.probes = [carrying(domain, chain, before, after, chain.follow)]
        self.statement = f"{chain.name} carries {before.name} to {after.name}"
