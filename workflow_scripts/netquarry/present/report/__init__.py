"""A study's report, and the index of all studies: pages that need no other file."""
