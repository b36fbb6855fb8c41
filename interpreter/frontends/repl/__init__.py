"""The REPL: its prompt, its commands, and the process that runs each entry."""
