"""A plan as a map layer: a feature for each section, with flat properties that GIS programs can style."""

from collections.abc import Mapping, Sequence
from typing import Any

import orjson

from paveplan_io.exports.works import tag_cells, tag_headings
from solver.appraisal import Appraisal

_PROPERTIES = ("section", "name", "area", "spend", "first_year", "first_work", "pci_start")


def plan_geojson(appraisal: Appraisal, geometries: Sequence[Mapping[str, Any] | None]) -> bytes:
    """`geometries` has an entry for each section."""
    problem, sections = appraisal.problem, appraisal.problem.sections
    years = range(problem.start_year, problem.start_year + problem.years)
    treatments = [None, *(treatment.id for treatment in problem.treatments)]
    work_names, pci_names = [f"work_{year}" for year in years], [f"pci_{year}" for year in years]
    spend = appraisal.spend.sum(axis=1).round(2).tolist()
    pci_before, pci = appraisal.pci_before[:, 0].round(2).tolist(), appraisal.pci_after.round(2)
    tag_names = tag_headings(sections, [*_PROPERTIES, *work_names, *pci_names])
    tags = dict(zip(tag_names, tag_cells(sections, str), strict=True))
    features = []
    for section, geometry in enumerate(geometries):
        works = [treatments[code] for code in appraisal.works[section].tolist()]
        first_year, first_work = next(
            (each for each in zip(years, works, strict=True) if each[1]), (None, None)
        )
        own = (sections.ids[section], sections.names[section], float(sections.area[section]), spend[section])
        properties = {
            **dict(zip(_PROPERTIES, (*own, first_year, first_work, pci_before[section]), strict=True)),
            **dict(zip(work_names, works, strict=True)),
            **dict(zip(pci_names, pci[section].tolist(), strict=False)),
            **{name: values[section] or None for name, values in tags.items()},
        }
        shape = {key: value for key, value in (geometry or {}).items() if key != "crs"} or None
        feature = {
            "type": "Feature",
            "id": sections.ids[section],
            "geometry": shape,
            "properties": properties,
        }
        features.append(orjson.Fragment(orjson.dumps(feature)))
    # GIS programs look for a projection only on the collection.
    crs = next(({"crs": geometry["crs"]} for geometry in geometries if geometry and "crs" in geometry), {})
    return orjson.dumps({"type": "FeatureCollection", **crs, "features": features})
