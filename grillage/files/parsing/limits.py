"""The largest inputs that are accepted. Each is far above real use, and gives a quick refusal."""

SPANS = 60
GIRDERS = 150
GIRDER_SPANS = 1_200
"""Girders times spans."""
TOML_BYTES = 2_000_000
TOML_ITEMS = 5_000
"""Entries in any one list of a TOML file."""
TABLE_BYTES = 100_000_000
UNPACKED_BYTES = 1_000_000_000
"""An XLSX workbook's contents, once unzipped."""
ROWS = 1_000_000
COLUMNS = 500
SCENARIOS = 250_000
PHOTO_BYTES = 30_000_000
PHOTO_PIXELS = 70_000_000
WHEELS = 100_000
AXLES = 40
LEGAL_LOADS = 60
PROBLEMS = 200
"""Faults reported for one file; the rest are counted."""
