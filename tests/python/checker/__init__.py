"""A second checker of latcert's certificates, written from docs/certificates.md alone.

It shares no code with latcert, and computes the plain definitions in exact rationals.
"""
