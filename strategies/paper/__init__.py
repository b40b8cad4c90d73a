"""The mathematics of "Bijective enumerations for symmetrized poly-Bernoulli polynomials".

By M. Hirose, T. Matsusaka, R. Sekigawa and H. Yoshizaki; "the paper" in these modules.
"""
