"""This package says what each operator means for each kind of value."""
