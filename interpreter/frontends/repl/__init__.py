"""The REPL is made of a prompt, commands, and a process that runs each entry."""
