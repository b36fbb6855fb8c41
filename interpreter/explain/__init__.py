"""The writers of derivations, a file for each subject. Each adds to one `Derivation`."""
