"""Joins a page's ES modules into one script, because a file that works offline cannot import.

Each module keeps a scope of its own. Only `import { a, b } from "./x.js";` and `export` before a
declaration are understood, and any other form is refused.
"""

import posixpath
import re
from importlib.resources import files

_IMPORT = re.compile(r'^import (\{[\w\s,]*\}) from "(\.[\w./-]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async function|function\*?|class|const) (\w+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*|^const \{[\w\s,]* as [\w\s,]*\}", re.MULTILINE)


def linked(entry: str) -> str:
    """An expression that runs the module at this path within `paveplan_io`, and gives its exports."""
    modules: dict[str, str] = {}
    _link(entry, modules, ())
    body = "\n".join(modules.values())
    return f'(() => {{\n"use strict";\nconst modules = {{}};\n{body}\nreturn modules["{entry}"];\n}})()'


def _link(path: str, modules: dict[str, str], importers: tuple[str, ...]) -> None:
    if path in importers:
        raise ValueError(f"These scripts import each other: {', '.join(importers)}.")
    if path in modules:
        return

    def imported(found: re.Match[str]) -> str:
        other = posixpath.normpath(posixpath.join(posixpath.dirname(path), found[2]))
        _link(other, modules, (*importers, path))
        return f'const {found[1]} = modules["{other}"];'

    source = files("paveplan_io").joinpath(path).read_text(encoding="utf-8")
    body = _EXPORT.sub("", _IMPORT.sub(imported, source))
    if other_form := _OTHER_FORM.search(body):
        raise ValueError(f"{path} has {other_form[0]!r}, which cannot be joined into one script.")
    exports = ", ".join(_EXPORT.findall(source))
    modules[path] = f'modules["{path}"] = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();'
