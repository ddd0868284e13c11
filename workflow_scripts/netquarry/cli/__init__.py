"""Arguments in, a library call, a file out."""
