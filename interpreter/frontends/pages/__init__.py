"""Literate Markdown pages are run, updated and typeset."""
