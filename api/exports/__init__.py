"""Results as the files that agencies work with."""

from api.exports.archive import archive_csv, archive_xlsx
from api.exports.baselines import baselines_csv, baselines_xlsx
from api.exports.delimited import plan_csv
from api.exports.geojson import plan_geojson
from api.exports.workbook import plan_xlsx

__all__ = [
    "archive_csv",
    "archive_xlsx",
    "baselines_csv",
    "baselines_xlsx",
    "plan_csv",
    "plan_geojson",
    "plan_xlsx",
]
