"""Many bridges: the list and its questions, and the served folder's files."""
