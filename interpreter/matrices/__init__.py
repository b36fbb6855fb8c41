"""Each normal form of a matrix has a folder, with one algorithm a file behind its dispatcher."""
