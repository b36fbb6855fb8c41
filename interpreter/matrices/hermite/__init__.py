"""This package finds the Hermite form, and the spans and kernels that rest on it."""
