"""A plan as a map layer: a feature for each section, with flat properties that GIS programs can style."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import orjson

from paveplan_io.exports.works import free_headings, tag_cells, tag_headings
from solver.appraisal import Appraisal

_PROPERTIES = ("section", "name", "area", "spend", "first_year", "first_work", "pci_start")

Geometry = Mapping[str, Any] | None


def plan_geojson(appraisal: Appraisal, geometries: Sequence[Geometry]) -> bytes:
    """`geometries` has an entry for each section."""
    problem, sections = appraisal.problem, appraisal.problem.sections
    years = range(problem.start_year, problem.start_year + problem.years)
    treatments = [None, *(treatment.id for treatment in problem.treatments)]
    work_names, pci_names = [f"work_{year}" for year in years], [f"pci_{year}" for year in years]
    spend = appraisal.spend.sum(axis=1).round(2).tolist()
    pci_before, pci = appraisal.pci_before[:, 0].round(2).tolist(), appraisal.pci_after.round(2)
    tag_names = tag_headings(sections, [*_PROPERTIES, *work_names, *pci_names])
    tags = dict(zip(tag_names, tag_cells(sections, str), strict=True))
    project_years = years if problem.corridors.count else ()  # Without corridors, each work is its own
    last_names = ["starts_at", "ends_at", "label", *(f"project_{year}" for year in project_years)]
    last_names = free_headings(last_names, tag_names, "work_")
    features = []
    for section, geometry in enumerate(geometries):
        works = [treatments[code] for code in appraisal.works[section].tolist()]
        first_year, first_work = next(
            (each for each in zip(years, works, strict=True) if each[1]), (None, None)
        )
        own = (sections.ids[section], sections.names[section], float(sections.area[section]), spend[section])
        projects = (appraisal.project_at.get((section, year)) for year in range(len(project_years)))
        last = (*sections.limits(section), sections.label(section), *(each and each.id for each in projects))
        properties = {
            **dict(zip(_PROPERTIES, (*own, first_year, first_work, pci_before[section]), strict=True)),
            **dict(zip(work_names, works, strict=True)),
            **dict(zip(pci_names, pci[section].tolist(), strict=False)),
            **{name: values[section] or None for name, values in tags.items()},
            **dict(zip(last_names, last, strict=True)),
        }
        features.append(feature(sections.ids[section], geometry, properties))
    return feature_collection(features, geometries)


def feature(id: str | None, geometry: Geometry, properties: Mapping[str, Any]) -> orjson.Fragment:
    body = {"type": "Feature", "id": id, "geometry": without_crs(geometry), "properties": properties}
    return orjson.Fragment(orjson.dumps(body))


def without_crs(geometry: Geometry) -> Geometry:
    return {key: value for key, value in (geometry or {}).items() if key != "crs"} or None


def feature_collection(features: list[orjson.Fragment], geometries: Iterable[Geometry]) -> bytes:
    # GIS programs look for a projection only on the collection.
    crs = next(({"crs": geometry["crs"]} for geometry in geometries if geometry and "crs" in geometry), {})
    return orjson.dumps({"type": "FeatureCollection", **crs, "features": features})
