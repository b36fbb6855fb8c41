"""Literate Markdown pages: running, updating and typesetting them."""
