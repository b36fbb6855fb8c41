"""What each operator means for each kind of value."""
