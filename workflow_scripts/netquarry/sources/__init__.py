"""Public databases: their addresses, and a cache of downloads."""
