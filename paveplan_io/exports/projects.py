"""A plan's projects, as they go out to bid: a table, a sheet with each year's total, and a map layer."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from paveplan_io.exports.columns import LIMITS, PLAIN, WHOLE, YEAR
from paveplan_io.exports.delimited import as_text, write_csv
from paveplan_io.exports.geojson import Geometry, feature, feature_collection, without_crs
from paveplan_io.exports.sheets import TEXT, Column, Sheet, Total, small_sheet
from paveplan_io.views.headline import units_of
from paveplan_io.views.ordering import street_order
from paveplan_io.views.wording import Units, counted, with_unit, year_name
from solver.appraisal import Appraisal
from solver.problem import Problem
from solver.programme.projects import Project

_TEXTS = ("treatment", "name", "starts_at", "ends_at")
_FIELDS = ("id", "year", *_TEXTS, "sections", "area", "spend", "length", "setup_cost")
_MULTIPLE = {"Point": "MultiPoint", "LineString": "MultiLineString", "Polygon": "MultiPolygon"}


def projects_csv(appraisal: Appraisal) -> bytes:
    units = _units(appraisal.problem)

    def row(project: Project) -> list[Any]:
        cells = _properties(project) | {"sections": ";".join(project.sections)} | units
        return [as_text(cell) if isinstance(cell, str) else cell for cell in cells.values()]

    return write_csv([*_FIELDS, *units], map(row, appraisal.projects))


def projects_geojson(appraisal: Appraisal, geometries: Sequence[Geometry]) -> bytes:
    """`geometries` has an entry for each section."""
    features = [
        feature(
            project.id,
            _joined([geometries[place] for place in project.places]),
            _properties(project) | {"label": project.label},
        )
        for project in appraisal.projects
    ]
    return feature_collection(features, geometries)


def projects_sheet(appraisal: Appraisal) -> Sheet:
    units = units_of(appraisal.problem)
    columns = [
        *(Column("Project", TEXT, 13), YEAR, Column("Street", TEXT, 28), *LIMITS),
        Column(with_unit("Length", units.of_length), WHOLE, may_be_empty=True),
        Column(with_unit("Area", units.of_area), WHOLE),
        Column("Treatment", TEXT, 22),
        Column(units.money_heading("Cost"), WHOLE, 16),
        Column("Set-up, within the cost", WHOLE, 14),
        Column("Sections", PLAIN, 10),
        Column("Their ids", TEXT, 40),
    ]
    return small_sheet("Projects", columns, list(_sheet_rows(appraisal)), frozen_columns=3)


def _sheet_rows(appraisal: Appraisal) -> Iterator[Sequence[Any]]:
    """The programme's years, each by street. Work at its own price is among them, so that the totals hold."""
    problem, rank = appraisal.problem, np.argsort(street_order(appraisal.problem.sections)).tolist()
    for year, found in groupby(appraisal.projects_and_contracts, key=lambda project: project.year):
        if year >= problem.start_year + problem.programme_years:
            return
        projects = sorted(found, key=lambda project: rank[project.places[0]])
        for each in projects:
            yield (
                *(each.id or "Own price", year, each.name or each.label, each.starts_at, each.ends_at),
                *(each.length, each.area, each.treatment, each.spend, each.setup_cost),
                *(len(each.sections), "; ".join(each.sections)),
            )
        lengths = [each.length for each in projects if each.length is not None]
        yield Total(
            (
                *("Total", year, f"{counted(len(projects), 'project')} in {year_name(year)}", None, None),
                sum(lengths) if len(lengths) == len(projects) else None,
                *(sum(each.area for each in projects), None, sum(each.spend for each in projects)),
                *(sum(each.setup_cost for each in projects), sum(len(each.sections) for each in projects)),
                None,
            )
        )


def _units(problem: Problem) -> dict[str, str | None]:
    """A list that goes out to bid is read far from its problem."""
    units = Units(problem.currency, problem.area_unit)
    return {"area_unit": units.of_area, "length_unit": units.of_length, "currency": units.currency}


def _properties(project: Project) -> dict[str, Any]:
    rounded = {
        "area": round(project.area, 6),
        "spend": round(project.spend, 2),
        "length": project.length and round(project.length, 6),
        "setup_cost": round(project.setup_cost, 2),
    }
    return {field: getattr(project, field) for field in _FIELDS} | rounded


def _joined(geometries: Sequence[Geometry]) -> Geometry:
    """Of one multiple type where it can be, because GIS programs cannot style a collection."""
    shapes = list(filter(None, map(without_crs, geometries)))
    for single, multiple in _MULTIPLE.items():
        if shapes and all(
            shape.get("type") in (single, multiple) and isinstance(shape.get("coordinates"), list)
            for shape in shapes
        ):
            lists = (
                [each["coordinates"]] if each["type"] == single else each["coordinates"] for each in shapes
            )
            return {"type": multiple, "coordinates": [part for parts in lists for part in parts]}
    return {"type": "GeometryCollection", "geometries": shapes} if shapes else None
