import numpy as np
import pytest

from solver.document import problem_from_document
from solver.errors import InvalidProblemError
from solver.models.curves import LEVELS
from tests.solver.problems import solved, street

START = [[0, 100], [3, 100], [23, 0]]
MIDDLE = [[0, 100], [4, 80], [7, 80], [15, 0]]
END = [[0, 100], [4, 60], [9, 60]]


def on_curve(points, pci, years=8, **changes):
    deterioration = {"model": "curves", "families": {"other": [[0, 90], [2, 90], [9, 0]], "local": points}}
    section = {"id": "elm", "area": 10, "pci": pci, "family": "local"} | changes.pop("section", {})
    return street(years=years, deterioration=deterioration, sections=[section], **changes)


def course(document):
    problem = problem_from_document(document)
    works = problem.committed_works()
    return problem.model.pci_after(works)[0].tolist()


@pytest.mark.parametrize(
    ("points", "pci", "expected"),
    [
        (START, 100, [100, 100, 100, 100, 95, 90, 85, 80]),
        (MIDDLE, 90, [90, 85, 80, 80, 80, 80, 70, 60]),
        (MIDDLE, 80, [80, 80, 80, 80, 70, 60, 50, 40]),
        (MIDDLE, 82, [82, 80, 80, 80, 74, 64, 54, 44]),  # It enters 0.6 years in
        (MIDDLE, 79.9, [79.9, 69.9, 59.9, 49.9, 39.9, 29.9, 19.9, 9.9]),
        (END, 75, [75, 65, 60, 60, 60, 60, 60, 60]),
        (END, 30, [30] * 8),
        ([[0, 90], [2, 90], [11, 0]], 100, [100, 90, 90, 90, 80, 70, 60, 50]),
        ([[0, 80], [5, 80]], 93, [93] * 8),
        ([[0, 100], [1e9 - 1, 100], [1e9, 0]], 100, [100] * 8),
        ([[0, 100], [1.5, 100], [1.6, 90], [3.5, 90], [12.5, 0]], 100, [100, 100, 90, 90, 85, 75, 65, 55]),
        ([[0, 100], [1.999, 100], [11.999, 0]], 100, [100, 100, 100, 90, 80, 70, 60, 50]),
        ([[0, 100], [1, 100], [2, 100], [12, 0]], 100, [100, 100, 100, 90, 80, 70, 60, 50]),
    ],
)
def test_a_section_follows_a_level_curve(points, pci, expected):
    assert course(on_curve(points, pci)) == expected


@pytest.mark.parametrize("seed", range(40))
def test_every_pci_follows_a_random_curve_to_rounding(seed):
    rng = np.random.default_rng(seed)
    spans = rng.uniform(0.2, 6, 7)
    slopes = rng.integers(2, 5, 7) * np.append(True, rng.random(6) < 0.55)  # Whole points, so no drift
    ages = np.append(0, np.cumsum(spans))
    pcis = 100 - np.append(0, np.cumsum(spans * slopes))
    ages, pcis = ages[pcis > 0], pcis[pcis > 0]
    model = problem_from_document(on_curve(np.column_stack([ages, pcis]).tolist(), 50, years=40)).model
    levels = np.arange(np.ceil(pcis[-1] * 10) + 1, LEVELS).astype(int)
    first_at_or_below = np.linspace(0, ages[-1], 200_001)
    age = first_at_or_below[np.searchsorted(-np.interp(first_at_or_below, ages, pcis), -levels / 10)]
    off_stretch = ~np.isin(levels, np.rint(pcis[1:][np.diff(pcis) == 0] * 10))
    condition, age = LEVELS + levels[off_stretch], age[off_stretch]
    for year in range(40):
        on_chart = age + year <= ages[-1]
        # Each bend can round by 0.05, which a slope twice as steep doubles.
        assert model.pci[condition][on_chart] == pytest.approx(
            np.interp(age + year, ages, pcis)[on_chart], abs=0.3
        )
        assert (model.family[condition] == 1).all()
        condition = model.aged[condition]


@pytest.mark.parametrize(
    ("effect", "expected"),
    [
        ({"reset_pci": 100}, [100, 100, 100, 100, 95, 100, 100, 100, 100, 95]),
        ({"pci_gain": 30}, [100, 100, 100, 100, 95, 100, 100, 100, 100, 95]),
        ({"pci_gain": 0}, [100, 100, 100, 100, 95, 90, 85, 80, 75, 70]),
    ],
)
def test_work_begins_a_stretch_anew_only_by_lifting_a_section_to_it(effect, expected):
    committed = [{"section": "elm", "year": year, "treatment": "x"} for year in (2032, 2035)]
    treatments = [{"id": "x", "unit_cost": 1} | effect]
    assert course(on_curve(START, 100, 10, treatments=treatments, committed=committed)) == expected


def test_a_change_of_family_begins_the_new_familys_stretch():
    treatments = [{"id": "x", "unit_cost": 1, "pci_gain": 0, "becomes": "other"}]
    committed = [{"section": "elm", "year": 2031, "treatment": "x"}]
    document = on_curve([[0, 90], [5, 90], [9, 0]], 90, 5, treatments=treatments, committed=committed)
    assert course(document) == [90, 90, 90, 90, 77.1]


def test_an_old_survey_ages_into_a_stretch_longer_than_the_plan():
    document = on_curve([[0, 100], [31, 100], [41, 0]], 100, 4, section={"survey_year": 2000})
    assert course(document) == [100, 100, 90, 80]


def test_the_optimiser_spends_nothing_while_a_section_stays_level():
    treatments = [{"id": "x", "unit_cost": 1, "reset_pci": 100}]
    _, result = solved(on_curve(START, 100, 8, treatments=treatments))
    assert result.plans[-1].works().tolist() == [[0, 0, 0, 0, 1, 0, 0, 0]]
    assert result.plans[-1].residual_pci == 0


def test_a_stretch_of_any_length_takes_few_states():
    model = problem_from_document(on_curve([[0, 100], [1, 50], [1e8, 50], [1e9, 0]], 100, 30)).model
    assert (model.family == 1).sum() <= LEVELS + 30


def test_too_many_stretches_are_refused():
    cliff = [[0, 100], [1, 50], [90, 50], [91, 0]]
    families = {"local": cliff, "b": cliff, "c": cliff}
    document = on_curve(cliff, 100, 100) | {"deterioration": {"model": "curves", "families": families}}
    with pytest.raises(InvalidProblemError, match=r"/deterioration/families/c: .* 100,000"):
        problem_from_document(document)
