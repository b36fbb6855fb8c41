"""Equations, congruences and bounds are solved here."""
