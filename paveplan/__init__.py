"""Plans pavement maintenance over many years, with a proof of quality.

    result = paveplan.solve("problem.json", inventory="streets.csv")
    result.write("results")

Each name is loaded when it is first used, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

import paveplan_kept  # noqa: F401
from solver.version import VERSION

__version__ = VERSION
__all__ = [
    "Client",
    "InvalidProblem",
    "NoPlan",
    "PaveplanError",
    "Result",
    "draft",
    "evaluate",
    "fit",
    "roll",
    "solve",
]

if TYPE_CHECKING:
    from paveplan.library.drafting import draft, fit
    from paveplan.library.errors import InvalidProblem, NoPlan, PaveplanError
    from paveplan.library.remote import Client
    from paveplan.library.result import Result
    from paveplan.library.rolling import roll
    from paveplan.library.solving import evaluate, solve
else:
    _MODULES = {
        "drafting": ("draft", "fit"),
        "errors": ("InvalidProblem", "NoPlan", "PaveplanError"),
        "remote": ("Client",),
        "result": ("Result",),
        "rolling": ("roll",),
        "solving": ("evaluate", "solve"),
    }

    def __getattr__(name):
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"paveplan.library.{module}"), name)
        raise AttributeError(f"module 'paveplan' has no attribute {name!r}")

    def __dir__():
        return [*__all__, "__version__"]
