"""This package finds the Smith form. form.py picks one of the methods in the other files."""
