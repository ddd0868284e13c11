"""Arrays with names. Nothing here reads or writes a file."""
