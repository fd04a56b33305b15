"""Two inspections, or two scenarios, side by side."""
