"""NumPy, imported on first use. That takes several times as long as importing the rest of the package."""

import importlib
from typing import TYPE_CHECKING

__all__ = ["np"]


class _OnFirstUse:
    def __getattr__(self, name: str) -> object:
        value = getattr(importlib.import_module("numpy"), name)
        setattr(self, name, value)
        return value


if TYPE_CHECKING:
    import numpy as np
else:
    np = _OnFirstUse()
