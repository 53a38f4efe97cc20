"""Seeded differential runs of latcert against PARI, FLINT and Arb.

From tests/python, with the binary in LATCERT, gp on PATH and python-flint installed:

    python3 -m differential [--lattices N] [--enclosures N] [--seed S]

A case depends only on the seed, its kind and its number, so a longer run contains each shorter one.
"""
