"""Results as the files that agencies work with."""

from paveplan_io.exports.archive import archive_csv, archive_xlsx
from paveplan_io.exports.baselines import baselines_csv, baselines_xlsx
from paveplan_io.exports.delimited import plan_csv
from paveplan_io.exports.geojson import plan_geojson
from paveplan_io.exports.projects import projects_csv, projects_geojson
from paveplan_io.exports.workbook import plan_xlsx

__all__ = [
    "archive_csv",
    "archive_xlsx",
    "baselines_csv",
    "baselines_xlsx",
    "plan_csv",
    "plan_geojson",
    "plan_xlsx",
    "projects_csv",
    "projects_geojson",
]
