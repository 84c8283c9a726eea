"""The mapping's options pass the schema, and what is read passes as a problem."""

import orjson
import pytest

from paveplan_io.intake.problem import accept_problem
from paveplan_io.intake.refusals import InvalidInputError
from paveplan_io.intake.submission import InventoryFile, Submission
from paveplan_io.limits import Limits
from paveplan_io.schemas.inventory import InventorySummarySchema
from paveplan_io.views.validation import validation_view
from tests.paveplan_io.inventory.gis_files import LINES
from tests.paveplan_io.inventory.reading import dated

CONTENT = f"""Road;Year;Rating;Lanes;Ward No;Owner;wkt
a;2010;Good;2;3;City;{LINES[0]}
a;2017;Fair;2;3;City;{LINES[0]}
""".encode()
MAPPING = {
    "columns": {
        "id": "Road",
        "survey_date": "Year",
        "lanes": "Lanes",
        "geometry": "wkt",
        "tags": {"ward": "Ward No"},
    },
    "ratings": {"Good": 85, "Fair": 70},
    "missing": {"lanes": [0, "?"]},
    "repeated_ids": "latest",
    "lane_width": 3.5,
    "units": {"width": "m", "cost_per": "m2"},
    "projection": "EPSG:4326",
}


def validated(mapping):
    document = dated(**mapping) | {"treatments": [{"id": "overlay", "unit_cost": 1, "reset_pci": 100}]}
    return accept_problem(Submission(document, InventoryFile(CONTENT, "streets.csv")), Limits())


def test_an_old_survey_is_aged_and_the_summary_is_as_described():
    accepted = validated(MAPPING)
    view = validation_view(accepted)
    assert (view["inventory"].average_pci, view["summary"]["average_pci"]) == (70, 40)  # 3 points a year
    assert view["summary"]["total_area"] == pytest.approx(111.093 * 7, rel=1e-4)
    assert accepted.problem.sections.tags["ward"].values == ("3",)
    answer = orjson.loads(orjson.dumps(view["inventory"]))
    assert InventorySummarySchema().validate(answer) == {}
    assert answer["unused_columns"] == ["Owner"]


@pytest.mark.parametrize(
    "wrong",
    [{"ratings": {"Good": 780}}, {"pci_conversion": [[1, 2]]}, {"missing": {"pci": 0}}, {"lane_width": 0}],
)
def test_a_malformed_option_is_refused_by_its_name(wrong):
    with pytest.raises(InvalidInputError) as caught:
        validated(MAPPING | wrong)
    assert caught.value.faults[0].pointer.startswith(f"/inventory/{next(iter(wrong))}")
