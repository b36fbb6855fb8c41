"""An error, a warning or a note is data, which each front end shows in its own way."""
