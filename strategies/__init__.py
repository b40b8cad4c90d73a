"""Models, statistics and maps. Start reading at `core.model`, then `paper.callan`."""
