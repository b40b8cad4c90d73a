"""The run record, and the tables and views that derive from it."""
