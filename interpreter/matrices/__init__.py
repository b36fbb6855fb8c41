"""Matrices and their normal forms: a folder for each form, with one algorithm a file behind its dispatcher."""
