"""Simulate auctions of network bandwidth.

    result = bidwidth.run("abilene", mechanisms=["cspf", "greedy1"], set={"rounds": 5})
    result.summary

The manual's page is docs/python.md.
"""

import atexit
import contextlib
import importlib
import os
from typing import TYPE_CHECKING

from bidwidth import _native
from bidwidth._auction import Auction, Award, Bid, Hold, Link, Network
from bidwidth._commands import audit, compare, explain, run, sweep
from bidwidth._errors import InputError, MechanismError
from bidwidth._findings import Audit, Explanation
from bidwidth._results import Figure, Result, Study, load, merge
from bidwidth._simulation import Simulation

if TYPE_CHECKING:
    from bidwidth.environment import AdmissionEnv as AdmissionEnv

__version__ = _native.version
__all__ = [
    "Auction",
    "Audit",
    "Award",
    "Bid",
    "Explanation",
    "Figure",
    "Hold",
    "InputError",
    "Link",
    "MechanismError",
    "Network",
    "Result",
    "Simulation",
    "Study",
    "audit",
    "compare",
    "explain",
    "load",
    "merge",
    "run",
    "sweep",
]

_native.find_shipped_files_in(os.path.dirname(os.path.abspath(_native.__file__)))
atexit.register(_native.stop_other_threads)
with contextlib.suppress(ImportError):
    importlib.import_module("bidwidth.environment")  # which registers it for gymnasium.make

if not TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> type:
        """Only those who use the environment need Gymnasium."""
        if name != "AdmissionEnv":
            raise AttributeError(f"module 'bidwidth' has no attribute {name!r}")
        from bidwidth.environment import AdmissionEnv

        return AdmissionEnv
