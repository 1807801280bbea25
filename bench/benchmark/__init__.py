"""The benchmark behind bench/run."""

from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]


class InputError(Exception):
    """A request or a data file that cannot be served. The message names the cause and the way out."""
