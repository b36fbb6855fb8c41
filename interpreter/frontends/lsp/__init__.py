"""The language server answers an editor's requests."""
