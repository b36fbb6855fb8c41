"""The modlang command."""
