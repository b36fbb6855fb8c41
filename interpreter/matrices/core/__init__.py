"""The matrix type, and the kernels that every normal form shares."""
