"""Matrices are read as other systems print them. Each reader accounts for every character, or refuses the text.

A reader returns None for a text that is not in its dialect.
"""
