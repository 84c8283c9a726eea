import random
from itertools import pairwise

import pytest

from paveplan_io.corridors import find_corridors
from paveplan_io.corridors.street_names import street_key, street_words

METRE = 1 / 111_195  # In degrees, at the equator


def line(*points):
    return {"type": "LineString", "coordinates": [[x * METRE, y * METRE] for x, y in points]}


def found(*sections):
    """Each is a pair of limits, a geometry, or a section's fields. They are called a, b, c and so on."""

    def fields(each):
        if isinstance(each, tuple):
            return dict(zip(("starts_at", "ends_at"), each, strict=True))
        return {"geometry": each} if "type" in each else each

    named = [{"id": chr(97 + n), "name": "Elm St"} | fields(each) for n, each in enumerate(sections)]
    return sorted("".join(corridor) for corridor in find_corridors(named))


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("Beacon Street", "BEACON ST.", True),
        ("North Main St", "Main Street N", True),
        ("First Avenue", "01ST AV", True),
        ("St. Mary's Rd", "Saint Marys Road", True),
        ("Mc Grath Hwy", "McGrath Highway", True),
        ("Hauptstraße", "HAUPTSTR.", True),
        ("Hauptstrasse", "Haupt Str", True),
        ("Avenida Sol", "Av. Sol", True),
        ("I-95", "I 95", True),
        ("Rue de l'Église", "RUE DE LEGLISE", True),
        ("\uff25\uff4c\uff4d St", "Elm St", True),
        ("Elm St", "Elm Ave", False),
        ("N Main St", "S Main St", False),
        ("I-95 NB", "I-95 SB", False),
        ("Route 1 23", "Route 12 3", False),
        ("Route 10", "Route 100", False),
        ("улица Ленина", "улица Мира", False),
    ],
)
def test_spellings_of_a_name(first, second, same):
    assert (street_key(street_words(first)) == street_key(street_words(second))) == same


@pytest.mark.parametrize(
    ("limits", "corridors"),
    [
        ([("Oak", "Pine"), ("Ash", "Oak"), ("Pine", "Yew")], ["bac"]),
        ([("Ash", "Oak"), ("Pine", "Oak"), ("Pine", "Yew")], ["abc"]),
        ([("Ash", "Oak Street"), ("OAK ST", "Pine")], ["ab"]),
        ([("Ash", "Oak"), ("Oak St", "N Pine St"), ("Pine St", "Yew")], ["abc"]),
        ([("Ash", "1st St"), ("1st Ave", "Yew")], []),
        ([("Ash", "Oak"), ("Oak", "Pine"), ("Oak", "Yew"), ("Yew", "Fir")], ["cd"]),
        ([("Ash", "Oak"), ("Oak", "Pine"), ("Pine", "Ash")], ["abc"]),
        ([("Ash", "Dead End"), ("DEAD END", "Pine")], []),
        ([("Ash", "Medford Townline"), ("Medford Town Line", "Pine")], []),
        ([("Ash", "West End Ave"), ("West End Ave", "Pine")], ["ab"]),
        ([("Ash", ""), ("", "Pine"), (None, "Pine")], ["bc"]),
        ([("Ash", "Oak"), ("Oak", "Pine"), ("Pine", "Oak"), ("Oak", "Ash")], ["ab", "cd"]),
        ([("Ash", "Oak"), ("Oak", "Pine"), ("Ash", "Oak"), ("Oak", "Pine")], []),
        ([("0", "1.5"), ("2.25", "1.50"), ("2.25", "4")], ["abc"]),
        ([("0", "1"), ("1.01", "2"), ("1.99", "3"), ("3.2", "4")], ["abc"]),
        ([("0", "500"), ("510", "900"), ("1200", "1500")], ["ab"]),
        ([("0", "0.01"), ("0.01", "0.02"), ("0.02", "0.03"), ("0.04", "0.05")], ["abc"]),
        ([("km 0", "km 1,5"), ("1.5 km", "3 km")], ["ab"]),
        ([("0+00", "12+50"), ("1250", "2000")], ["ab"]),
        ([("K0+000", "K1+250"), ("K1+255", "K2+000")], ["ab"]),
        ([("0", "548"), ("548", "1,348"), ("1,348", "2,264.5")], ["abc"]),
        ([("0", "2"), ("2", "2,348"), ("2,348", "4")], ["abc"]),
        ([("0", "500"), ("0", "300")], []),
        ([("0", "1"), ("1", "2"), ("1", "3")], []),
        ([("0", "1"), ("1", "Oak"), ("Oak", "Pine")], ["abc"]),
    ],
)
def test_limits_that_meet(limits, corridors):
    assert found(*limits) == corridors


@pytest.mark.parametrize(
    ("lines", "corridors"),
    [
        ([[(0, 0), (90, 0)], [(200, 0), (90, 0)], [(200, 0), (200, 90)]], ["abc"]),
        ([[(0, 0), (90, 0)], [(102, 3), (200, 0)], [(240, 0), (300, 0)]], ["ab"]),
        ([[(0, 0), (90, 0)], [(85, 0), (200, 0)]], ["ab"]),
        ([[(0, 0), (90, 0)], [(95, 5), (95, 200)]], ["ab"]),
        ([[(0, 0), (90, 0)], [(90, 0), (91, 0)], [(91, 0), (93, 0)], [(93.2, 0), (200, 0)]], ["abcd"]),
        ([[(0, 0), (90, 0)], [(90, 0), (200, 0)], [(90, 0), (90, 90)]], []),
        ([[(0, 0), (90, 0)], [(90, 0), (200, 0)], [(90, 1), (90, 90)]], []),
        ([[(0, 0), (89, 0)], [(91, 0), (200, 0)], [(90, 1), (90, 90)]], []),
        ([[(0, 0), (90, 0)], [(90, 0), (90, 90)], [(90, 90), (0, 0)]], ["abc"]),
        ([[(0, 0), (90, 0), (90, 90), (0, 0)], [(0, 0), (-90, 0)]], []),
        ([[(0, 0), (90, 0)], [(90, 0), (200, 0)], [(200, 9), (90, 9)], [(90, 9), (0, 9)]], ["ab", "cd"]),
        ([[(0, 0), (88, 0)], [(92, 0), (200, 0)], [(0, 12), (88, 12)], [(92, 12), (200, 12)]], ["ab", "cd"]),
        ([[(0, 0), (90, 0)], [(90, 0), (200, 0)], [(0, 0), (90, 0)], [(90, 0), (200, 0)]], []),
    ],
)
def test_lines_that_meet(lines, corridors):
    assert found(*(line(*points) for points in lines)) == corridors


def test_a_line_in_several_parts_ends_at_its_farthest_points():
    parts = [line((50, 0), (90, 0)), line((40, 0), (0, 0)), line((90, 0), (120, 0))]
    whole = {"type": "MultiLineString", "coordinates": [each["coordinates"] for each in parts]}
    assert found(line((-80, 0), (0, 0)), whole, line((120, 0), (200, 0))) == ["abc"]


def test_limits_join_lines_across_a_junction_but_not_across_town():
    def block(starts_at, ends_at, *points):
        return {"starts_at": starts_at, "ends_at": ends_at, "geometry": line(*points)}

    first = block("Ash", "Oak", (0, 0), (90, 0))
    assert found(first, block("Oak", "Pine", (250, 0), (130, 0))) == ["ab"]
    assert found(first, block("Oak", "Pine", (5000, 0), (5100, 0))) == []
    assert found(first, ("Oak", "Pine"), block("Pine", "Yew", (400, 0), (300, 0))) == ["abc"]


def test_only_sections_of_one_name_join():
    def named(name, *limits):
        return {"name": name, "starts_at": limits[0], "ends_at": limits[1]}

    sections = named("Elm Street", "0", "1"), named("ELM ST", "1", "2"), named("Oak St", "2", "3")
    assert found(*sections, named(None, "3", "4"), named(None, "4", "5")) == ["ab"]


@pytest.mark.parametrize(
    "coordinates",
    [None, [], [[]], [[1]], [["a", "b"], [1, 2]], [[1e308, 1e308], [0, 0]], [[10**400, 0], [0, 0]], "ab", {}],
)
def test_malformed_geometry_is_passed_over(coordinates):
    odd = {
        "starts_at": "Ash",
        "ends_at": "Oak",
        "geometry": {"type": "LineString", "coordinates": coordinates},
    }
    assert found(odd, ("Oak", "Pine")) == ["ab"]


@pytest.mark.parametrize("by", ["cross streets", "distances", "lines"])
@pytest.mark.parametrize("seed", range(5))
def test_shuffled_and_reversed_streets_are_put_back_in_order(by, seed):
    rng, sections, links = random.Random(seed), [], set()
    for street in range(12):  # Each name is used in three places
        ids = [f"{street}-{block}" for block in range(rng.randint(1, 15))]
        links |= set(map(frozenset, pairwise(ids)))
        for block, section in enumerate(ids):
            ends = rng.sample([100 * street + block, 100 * street + block + 1], 2)
            texts = [f"Cross {end}" if by == "cross streets" else f"{end / 10}" for end in ends]
            points = [(100 * end + rng.uniform(-2, 2), rng.uniform(-2, 2)) for end in ends]
            where = (
                {"geometry": line(*points)} if by == "lines" else {"starts_at": texts[0], "ends_at": texts[1]}
            )
            sections.append({"id": section, "name": f"{street % 4} {rng.choice(['Street', 'ST'])}"} | where)
    rng.shuffle(sections)
    assert {frozenset(pair) for corridor in find_corridors(sections) for pair in pairwise(corridor)} == links
