"""The street loses 5 points a year."""

from collections import Counter

import numpy as np
import pytest

from solver.explanation import CAUSES, changes_of
from tests.solver.explanation.cases import appraised, case
from tests.solver.problems import street

SEAL, REBUILD = 1, 2
ELM = {"id": "elm", "name": "Elm St", "starts_at": "A St", "ends_at": "B St", "area": 10, "pci": 70}
OAK = {"id": "oak", "name": "Oak St", "area": 1, "pci": 40}


def work(section, year, treatment):
    return {"section": section, "year": year, "treatment": treatment}


def changes(rows, previous, **fields):
    document = street(**{"sections": [ELM, OAK], "currency": "$", "previous_works": previous} | fields)
    return changes_of(appraised(document, np.array(rows, dtype=np.uint8)))


def outline(found):
    return [(each.section, each.change, each.previous_year, each.year, each.cause) for each in found.entries]


def test_there_are_no_changes_without_an_earlier_plan():
    assert changes([[SEAL, 0, 0, 0], [0] * 4], []) is None


def test_a_promised_street_is_named_by_the_work_that_gives_way_to_it():
    found = changes(
        [[0, SEAL, 0, 0], [REBUILD, 0, 0, 0]],
        [work("elm", 2030, "seal")],
        committed=[work("oak", 2030, "rebuild")],
        annual_budget=60,
    )

    assert outline(found) == [
        ("elm", "moved", 2030, 2031, "committed_work"),
        ("oak", "added", None, 2030, "committed"),
    ]
    moved = found.entries[0]
    assert (moved.label, moved.spend_change, moved.pci_change) == ("Elm St, from A St to B St", -20, -10)
    assert moved.reason.startswith(
        "The work newly committed on Oak St takes $50 in 2030, which leaves $10 for earlier works that "
        "would cost $20."
    )
    assert found.displaced == (
        "The work newly committed on Oak St displaces 1 earlier work in 2030, worth $20.",
    )
    assert (found.last_year, found.spend_change) == (2030, 30)
    assert found.pci_change == pytest.approx((60 - 10 * 10) / 11)


def test_work_that_moves_takes_the_sections_later_work_with_it():
    previous = [work("elm", 2030, "seal"), work("elm", 2032, "seal")]

    found = changes([[0, SEAL, 0, SEAL], [0] * 4], previous, annual_budget=[0, 20, 20, 20])

    assert outline(found) == [
        ("elm", "moved", 2030, 2031, "budget"),
        ("elm", "moved", 2032, 2033, "knock_on"),
    ]


def test_an_earlier_work_that_loses_to_new_work_is_told_which():
    found = changes([[0] * 4, [REBUILD, 0, 0, 0]], [work("elm", 2030, "seal")], annual_budget=60)

    assert found.entries[0].reason.endswith("did not have in 2030, on Oak St, takes $50.")


def test_a_cut_in_the_budget_is_named():
    found = changes([[0] * 4] * 2, [work("elm", 2030, "seal")], annual_budget=15)

    assert outline(found) == [("elm", "dropped", 2030, None, "budget")]
    assert found.counts == {"moved": 0, "retreated": 0, "dropped": 1, "added": 0}


def test_works_that_are_no_longer_possible_are_reported_with_why():
    previous = [work("gone", 2030, "seal"), work("elm", 2031, "fog"), work("oak", 2030, "seal")]

    found = changes([[0] * 4, [REBUILD, 0, 0, 0]], previous)

    assert {each.section: (each.change, each.reason.split(". ")[0]) for each in found.entries} == {
        "gone": (
            "dropped",
            "The “seal” planned for 2030 is no longer possible: the section is not in this problem.",
        ),
        "oak": (
            "retreated",
            "The “seal” planned for 2030 is no longer possible: its PCI is 40, outside 60 to 90",
        ),
        "elm": (
            "dropped",
            "The “fog” planned for 2031 is no longer possible: the treatment is not in this problem.",
        ),
    }


def test_work_that_was_built_or_is_now_committed_is_no_change():
    built = ELM | {"past_works": [{"year": 2029, "treatment": "seal"}]}
    previous = [work("elm", 2029, "seal"), work("oak", 2030, "rebuild")]

    found = changes(
        [[0, 0, SEAL, 0], [REBUILD, 0, 0, 0]], previous, sections=[built, OAK], committed=previous[1:]
    )

    assert (found.entries, found.spend_change, found.pci_change) == ((), 0, 0)


def test_the_changes_turn_the_earlier_plan_into_this_one():
    kinds = Counter()
    for seed in (seed for seed in range(60) if seed % 5 != 4):
        (document, works), earlier = case(seed), appraised(case(seed)[0], case(seed + 5)[1])
        previous = [work(each.section, each.year, each.treatment) for each in earlier.work_list()]
        plan = appraised(document | {"previous_works": previous}, works)
        found, listed = changes_of(plan), {tuple(each.values()) for each in previous}
        for each in found.entries:
            if each.change != "added":
                listed.remove((each.section, each.previous_year, each.previous_treatment))
            listed.add((each.section, each.year, each.treatment))
            assert each.cause in CAUSES
            assert each.reason.endswith(".")
            assert (each.change == "moved") == (each.treatment == each.previous_treatment)
            assert (each.change == "retreated") == (each.year == each.previous_year)
        planned = {(each.section, each.year, each.treatment) for each in plan.work_list()}
        assert {each for each in listed if each[1]} <= planned, seed
        assert all(year > found.last_year for _, year, _ in planned - listed), seed
        if not plan.problem.has_setups:
            assert sum(each.spend_change for each in found.entries) == pytest.approx(found.spend_change)
        kinds.update(each.change for each in found.entries)
    assert len(kinds) == 4
