"""The REPL, the language server, the kernel and the playground share these parts."""
