"""The kinds of claim, one in each module."""
