"""The modlang command and its subcommands are defined here."""
