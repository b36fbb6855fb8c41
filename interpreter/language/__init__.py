"""This package leads from text to values, with the syntax tree, its evaluation, the built-ins and the Session."""
