"""What changed between two inspections, and what is carried from one to the next."""
