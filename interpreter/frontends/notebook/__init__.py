"""A kernel and a cell magic run modlang in Jupyter notebooks."""
