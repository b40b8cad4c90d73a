"""From claims to verdicts: tasks are planned, run in a sandbox, and their evidence is merged.

Start with `messages` (what is passed around), `investigation` (what is asked for) and `verdict`.
"""
