"""Families behind the closing questions of the paper."""
