"""Small inventories, and short ways to read them."""

import io
import json
import zipfile

import openpyxl
import pytest

from paveplan_io.inventory import InventoryError, InventoryLimits, read_inventory

CURVE = [[0, 100], [30, 10]]
ROWS = [
    ["id", "name", "area", "pci", "aadt"],
    ["007", "Rue de l'Église", 1234.5, 71.5, 12000],
    ["415.10", "Oak Street", 800, 40, 950],
]
SECTIONS = [dict(zip(ROWS[0], row, strict=True), family="local") for row in ROWS[1:]]


def problem(families=("local",), /, **options):
    deterioration = {"model": "curves", "families": dict.fromkeys(families, CURVE)}
    return {"years": 3, "deterioration": deterioration, "inventory": options}


def read(content, document=None, limits=None, **options):
    content = content.encode() if isinstance(content, str) else content
    return read_inventory(content, "streets", document or problem(**options), limits or InventoryLimits())


def refused(content, document=None, limits=None, **options):
    with pytest.raises(InventoryError) as caught:
        read(content, document, limits, **options)
    return caught.value.faults


def values(inventory, field):
    return [section.get(field) for section in inventory.sections]


def warned(inventory):
    return " ".join(warning.detail for warning in inventory.warnings)


def delimited(rows=ROWS, delimiter=",", line_end="\n"):
    return "".join(delimiter.join(map(str, row)) + line_end for row in rows)


def workbook(rows=ROWS, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def geojson(rows=ROWS, geometry=None, **members):
    features = [
        {"type": "Feature", "properties": dict(zip(rows[0], row, strict=True)), "geometry": geometry}
        for row in rows[1:]
    ]
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


def dated(families=("local",), /, **options):
    """A problem that starts in a calendar year."""
    return problem(families, **options) | {"start_year": 2027}


def codes(inventory):
    return [warning.code for warning in inventory.warnings]


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()
