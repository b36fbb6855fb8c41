"""Factoring runs under a time limit."""
