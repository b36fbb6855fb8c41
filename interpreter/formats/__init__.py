"""This package decodes the text of files, and reads and writes matrices."""
