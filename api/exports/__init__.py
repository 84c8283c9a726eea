"""A plan as the files that agencies work with."""

from api.exports.delimited import plan_csv
from api.exports.geojson import plan_geojson
from api.exports.workbook import plan_xlsx

__all__ = ["plan_csv", "plan_geojson", "plan_xlsx"]
