from .frontends.command.cli import main

main()
