"""These are the matrix type, and the kernels that every normal form shares."""
