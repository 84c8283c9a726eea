import pytest

from benchmarks import fitting
from paveplan_io.limits import Limits
from tests.api.app_caller import faults_of, streets
from tests.paveplan_io.drafts.files import history_csv, send
from tests.shared_data import shared_path


@pytest.fixture
def fit(api):
    def ask(content, problem=None, query=""):
        response = send(api, f"/v1/curve-fits{query}", content, problem)
        assert response.status_code == 200, response.text
        return response.json

    return ask


def codes(found):
    return {warning["code"] for warning in found["warnings"]}


def with_classes(content, class_of):
    header, *lines = content.splitlines()
    return "\n".join([f"{header},Class", *(f"{line},{class_of(int(line.split(',')[0]))}" for line in lines)])


def test_the_fitted_curves_can_be_pasted_into_a_problem(api, fit):
    found = fit(history_csv())
    (family,) = found["families"].values()
    assert family["pairs"] == found["pairs"] > 5000
    assert family["pci_range"][0] < 40 < 95 < family["pci_range"][1]
    longest = family["back_test"]["horizons"][-1]
    assert (
        longest["curve"]["mean_error"]
        < longest["straight_line"]["mean_error"]
        < longest["no_change"]["mean_error"]
    )
    problem = streets(deterioration=found["deterioration"], sections=[{"id": "a", "area": 9, "pci": 60}])
    assert api.post("/v1/validations", problem).status_code == 200


def test_only_the_mapping_of_the_problem_is_read(fit):
    mapping = {"columns": {"id": "Nr", "survey_date": "Jahr", "pci": "Note"}, "pci_scale": 10}
    found = fit(history_csv(scale=10, header="Nr,Jahr,Note"), {"years": "nonsense", "inventory": mapping})
    assert found["deterioration"] == fit(history_csv())["deterioration"]


def test_ratings_from_1_to_10_are_scaled_with_a_warning(fit):
    found = fit(history_csv(scale=10, step=10, noise=3, every=2))
    assert found["deterioration"] == fit(history_csv(step=10, noise=3, every=2))["deterioration"]
    assert found["noise"] == 10
    assert "fit-scale" in codes(found)


def test_a_small_scale_is_found_where_a_low_rating_is_good(fit):
    header, *lines = history_csv(40, scale=10, step=10).splitlines()
    turned = [
        f"{start},{10 - float(rating):g}" for start, _, rating in (line.rpartition(",") for line in lines)
    ]
    found = fit("\n".join([header, *turned]), {"inventory": {"pci_direction": "low_is_good"}})
    assert found["deterioration"] == fit(history_csv(40, step=10))["deterioration"]


def test_zeros_that_mean_unrated_do_not_bend_the_curve(fit):
    clean = history_csv(curve=((0, 100), (100, 0)))
    found = fit(clean + "".join(f"\n{id},2030,0" for id in range(100)))
    assert found["surveys"] == fit(clean)["surveys"]
    assert "fit-zeros" in codes(found)


def test_classes_become_families_as_the_mapping_says(make_api, fit):
    content = with_classes(history_csv(), lambda id: ("A", "B", "")[id % 3])
    assert list(fit(content)["families"]) == ["A", "B", "unclassified"]
    found = fit(content, {"inventory": {"families": {"A": "major", "*": "local"}}})
    assert {name: family["pooled"] for name, family in found["families"].items()} == {
        "local": False,
        "major": True,
    }
    refused = send(make_api(limits=Limits(families=2)), "/v1/curve-fits", content)
    assert "3 families" in faults_of(refused)["/inventory/columns/family"]


def test_recorded_work_is_taken_from_the_file_or_the_problem(fit):
    """Every other section was sealed, which hides half of its loss."""
    rows = [
        (id, year, 90 - id / 4 - loss)
        for id in range(80)
        for year, loss in ((2016, 0), (2020, 12 - 6 * (id % 2)))
    ]

    def yearly_loss(found):
        ages = {pci: age for age, pci in found["network_curve"]}
        return 10 / (ages[70] - ages[80])

    plain = "id,year,pci\n" + "".join(f"{id},{year},{pci}\n" for id, year, pci in rows)
    dated = "id,year,pci,Last Work Year\n" + "".join(
        f"{id},{year},{pci},{2018 if id % 2 and year > 2018 else ''}\n" for id, year, pci in rows
    )
    sealed = [{"id": str(id), "past_works": [{"year": 2018, "treatment": "seal"}]} for id in range(1, 80, 2)]
    assert yearly_loss(fit(plain)) == pytest.approx(2.25, abs=0.2)
    for found in (fit(dated), fit(plain, {"sections": [*sealed, "nonsense"]})):
        assert (found["known_repairs"], yearly_loss(found)) == (40, pytest.approx(3, abs=0.1))


def test_the_noise_can_be_stated(api, fit):
    assert fit(history_csv(), query="?noise=12")["noise"] == 12
    assert send(api, "/v1/curve-fits?noise=-1", history_csv()).status_code == 422


def test_too_little_is_said(api, fit):
    assert "fit-too-little" in codes(fit(history_csv(30)))
    assert "too little to fit" in faults_of(send(api, "/v1/curve-fits", history_csv(3)))["/inventory"]
    assert "/inventory/columns/survey_date" in faults_of(send(api, "/v1/curve-fits", "id,pci\na,50\na,40\n"))


@pytest.mark.slow
def test_minnesotas_later_surveys_are_foretold_within_the_target():
    errors = fitting.forecast_errors(shared_path("inventories/minnesota_history.csv").read_bytes())
    error, bias = errors["fitted curves", 5]
    assert error <= 4.4 < errors["straight line", 5][0]
    assert abs(bias) <= 1.5
