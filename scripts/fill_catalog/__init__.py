"""The parts of scripts/fill-catalog."""
