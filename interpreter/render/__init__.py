"""Results are described once, as pages of prose and formulas, and printed as text, LaTeX or MathML."""
