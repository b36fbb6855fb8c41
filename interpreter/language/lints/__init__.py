"""A lint warns of input that has a second fair reading. It never changes a value."""
