"""The library, the command and the route roll a plan alike."""

import io

import pytest

import paveplan
from tests.paveplan.client import commands
from tests.support.caller import Caller
from tests.support.village import village

MAPPING = {"columns": {"id": "Code", "pci": "Score", "area": "Size"}, "pci_direction": "high_is_good"}
PROBLEM = {
    name: value
    for name, value in village(start_year=2027, annual_budget=60_000).items()
    if name != "sections"
}


def survey(*pcis):
    return "Code,Size,Score\n" + "".join(f"V{n},{900 + 100 * n},{pci}\n" for n, pci in enumerate(pcis, 1))


@pytest.fixture(scope="module")
def year_one(tmp_path_factory):
    folder = tmp_path_factory.mktemp("roll")
    (folder / "first.csv").write_text(survey(80, 72, 66, 55, 41))
    (folder / "second.csv").write_text(survey(83, 75, 69, 52, 39))
    result = paveplan.solve(PROBLEM | {"inventory": MAPPING}, folder / "first.csv")
    result.write(folder / "results")
    return folder, result


def test_a_result_a_folder_the_command_and_the_route_agree(year_one, service, tmp_path):
    folder, result = year_one
    second, built = folder / "second.csv", [{"section": "V1", "treatment": "seal"}]
    rolled = paveplan.roll(result, second, built)
    assert (rolled["questions"], rolled["problem"]["start_year"]) == ([], 2028)
    assert [each["pci"] for each in rolled["problem"]["sections"]] == [83, 75, 69, 52, 39]
    assert [each["id"] for each in rolled["problem"]["sections"] if each.get("past_works")] == ["V1"]
    assert paveplan.roll(folder / "results", second, built) == rolled

    built_file = commands.saved(tmp_path / "built.json", built)
    options = ("--inventory", second, "--built", built_file, "--out", tmp_path / "next.json")
    done = commands.paveplan("roll", folder / "results", *options)
    assert done.exit_code == 0, done.output
    assert commands.loaded(tmp_path / "next.json") == rolled["problem"]

    job = paveplan.Client(service.url).solve(PROBLEM | {"inventory": MAPPING}, folder / "first.csv")
    parts = {"inventory": ("second.csv", second.read_bytes()), "built": io.BytesIO(built_file.read_bytes())}
    route = f"/v1/jobs/{job.id}/plans/{job.archive['recommended_index']}/roll"
    assert (
        Caller(service.url).request("POST", route, files=parts).json()
        == paveplan.roll(job, second, built)
        == rolled
    )


def test_next_years_summary_says_what_was_kept(year_one, tmp_path):
    following = tmp_path / "next.json"
    assert (
        commands.paveplan("roll", year_one[0] / "results", "--budget", "1,000", "--out", following).exit_code
        == 0
    )
    done = commands.paveplan("solve", following, "--out", tmp_path / "out")
    sentences = commands.loaded(tmp_path / "out" / "recommended.json")["changes_summary"]["sentences"]
    assert (done.exit_code, commands.loaded(following)["annual_budget"]) == (0, 1000)
    assert sentences
    assert all(sentence in done.stdout for sentence in sentences)


def test_a_survey_that_does_not_tell_everything_writes_nothing(year_one, tmp_path):
    (tmp_path / "part.csv").write_text(survey("Good", "Good", "Fair", "Fair", "Fair"))
    arguments = (
        "roll",
        year_one[0] / "results",
        "--inventory",
        tmp_path / "part.csv",
        "--out",
        tmp_path / "next.json",
    )
    asked = commands.paveplan(*arguments)
    assert (asked.exit_code, (tmp_path / "next.json").exists()) == (1, False)
    assert "--rating Good=PCI" in asked.stdout
    assert commands.paveplan(*arguments, "--rating", "Good=85", "--rating", "Fair=60").exit_code == 0
    assert [each["pci"] for each in commands.loaded(tmp_path / "next.json")["sections"]] == [
        85,
        85,
        60,
        60,
        60,
    ]


def test_a_folder_that_lacks_the_plan_is_refused_with_the_remedy(year_one, tmp_path):
    results = year_one[0] / "results"
    with pytest.raises(paveplan.PaveplanError, match="Give the folder that a run with a plan wrote"):
        paveplan.roll(tmp_path)
    with pytest.raises(paveplan.PaveplanError, match="again with --plan 0"):
        paveplan.roll(results, plan=0)
    done = commands.paveplan("roll", results, "--out", results / "solved-problem.json")
    assert (done.exit_code, "would overwrite" in done.stderr) == (1, True)


def test_a_plan_that_an_earlier_run_left_in_the_folder_is_not_rolled(year_one, tmp_path):
    _, result = year_one
    place = next(n for n in (1, 2) if n != result.archive["compromise_index"])
    result.write(tmp_path, plans=[place])
    assert paveplan.roll(tmp_path, plan=place) == paveplan.roll(result, plan=place)
    assert paveplan.roll(tmp_path, plan=-1) == paveplan.roll(result)
    stale = commands.loaded(tmp_path / f"plan-{place}.json")
    commands.saved(tmp_path / f"plan-{place}.json", stale | {"objectives": result.recommended["objectives"]})
    with pytest.raises(paveplan.PaveplanError, match="is from an earlier run"):
        paveplan.roll(tmp_path, plan=place)
    with pytest.raises(paveplan.PaveplanError, match="has no plan 99"):
        paveplan.roll(tmp_path, plan=99)


def test_one_price_can_be_changed_as_the_plan_is_rolled(year_one):
    out = year_one[0] / "results" / "next.json"
    for price in (11, 12):
        done = commands.paveplan(
            "roll", out.parent, "--set", f"treatments/overlay/unit_cost={price}", "--out", out
        )
        assert done.exit_code == 0, done.output
        assert [each["unit_cost"] for each in commands.loaded(out)["treatments"]] == [3, price]
