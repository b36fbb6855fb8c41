"""The command line, the REPL, literate pages, notebooks and the Python API are thin layers over one Session."""
