"""Classifies orthogonal arrays, finds those of generalized minimum aberration, and makes run sheets from them.

Each command of the program is a function whose keywords are the command's long options, and whose answer has the keys
of its JSON as attributes. Begin with `design`, `gma`, `enumerate`, `classes` or `analyze`.

>>> import oasolve
>>> oasolve.gma(runs=28, columns=12).status
'proved'
"""

from . import _native
from ._analysis import Analysis, Classification, analyze, classify, convert, export, read
from ._answer import Answer, Record
from ._catalog import Construction, catalog_get, catalog_list, catalog_regular, catalog_verify, construct
from ._constraint import Constraint
from ._design import Design, augment, design
from ._enumeration import Enumeration, HarnessResult, Optimum, classes, constraints, extend, gma, harness
from ._enumeration import enumerate as enumerate  # noqa: F401
from ._messages import CheckError, DesignNotFound
from ._plot import plot
from ._programs import describe, slurm
from ._search import SearchResult, search_backward, search_exchange, search_forward, search_regular, search_symmetric
from ._stores import merge, status

__version__ = _native.version()

# Without enumerate, so that "from oasolve import *" leaves Python's own in place.
__all__ = [
    "Analysis", "Answer", "CheckError", "Classification", "Constraint", "Construction", "Design", "DesignNotFound",
    "Enumeration", "HarnessResult", "Optimum", "Record", "SearchResult", "analyze", "augment", "catalog_get",
    "catalog_list", "catalog_regular", "catalog_verify", "classes", "classify", "constraints", "construct", "convert",
    "describe", "design", "export", "extend", "gma", "harness", "merge", "plot", "read", "search_backward",
    "search_exchange", "search_forward", "search_regular", "search_symmetric", "slurm", "status",
]
