"""Tallies of statistics that Numba compiles together with their enumerators."""
