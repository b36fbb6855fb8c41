"""Equations, congruences and bounds."""
