"""A square matrix acts as a linear operator, and has canonical forms."""
