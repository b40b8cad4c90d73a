"""Claims as pytest tests.

Each claim is one test. The work for all claims is done just before the tests run, by this
process or by xdist's workers, and each test then reports its claim's merged verdict.
"""
