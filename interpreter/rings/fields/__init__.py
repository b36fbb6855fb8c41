"""These are the prime fields, their finite extensions, and the fields of rational functions."""
