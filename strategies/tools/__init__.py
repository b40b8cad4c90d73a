"""Counting, enumeration and notation helpers that several models share."""
