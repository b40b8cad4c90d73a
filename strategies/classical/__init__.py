"""The classical families, with their standard statistics and maps."""
