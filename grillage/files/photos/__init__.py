"""The photographs that a sheet names: where they may be read from, and how they are cleaned."""
