"""Small synthetic files, and requests that send them."""

import io
import json

from benchmarks.synthetic_history import synthetic_history

STREETS = """\
Section No,Street,Ward,Road Class,Length,Width,PCI,ADT
001,Main Street,North,Minor Arterial,900,40,58,9000
002,Main Street,South,Minor Arterial,700,40,81,8000
003,Oak Lane,North,Residential,500,24,30,200
004,Elm Road,South,Residential,650,24,72,300
005,Mill Road,South,Collector,800,30,66,2500
"""
STREETS_AREA = (1600 * 40 + 1150 * 24 + 800 * 30) / 9
IN_FEET = {"inventory": {"units": {"length": "ft", "width": "ft"}}}


def history_csv(sections=250, scale=100, header="id,year,pci", **options):
    rows = zip(*synthetic_history(sections, **{"noise": 2} | options), strict=True)
    return "\n".join([header, *(f"{id},{year:.0f},{pci * scale / 100:g}" for id, year, pci in rows)])


def send(api, path, content, problem=None, name="streets.csv"):
    form = {"inventory": (io.BytesIO(content.encode() if isinstance(content, str) else content), name)}
    return api.post(path, data=form if problem is None else form | {"problem": json.dumps(problem)})
