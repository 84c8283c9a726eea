from urllib.parse import quote

import pytest

from paveplan_io.records import JobFilter, NewJob
from tests.api.app_caller import faults_of, streets

ODD = 'é "quoted": \\ \0 😀'


def names(api, query, kind="jobs"):
    return [one["name"] for one in api.get(f"/v1/{kind}?{query}").json[kind]]


def test_labels_go_with_the_job_and_not_with_its_problem(api):
    labels = {"ward": "3", ODD: ODD}
    path = api.solve(streets(labels=labels))

    assert api.get(path).json["labels"] == labels
    assert "labels" not in api.get(f"{path}/problem").json
    assert api.get(api.submit(streets(labels=None))).json["labels"] == {}
    assert api.post("/v1/validations", streets(labels=labels)).status_code == 200


@pytest.mark.parametrize(
    ("labels", "pointer"),
    [
        ({"ward": 3}, "/labels/ward"),
        (["ward"], "/labels"),
        ({"": "x"}, "/labels/"),
        ({"note": "x" * 1001}, "/labels/note"),
        ({str(number): "" for number in range(51)}, "/labels"),
    ],
)
def test_bad_labels_are_pointed_at(api, labels, pointer):
    assert list(faults_of(api.post("/v1/jobs", streets(labels=labels)))) == [pointer]


def test_a_batch_has_a_name_and_its_members_have_labels(api):
    members = [{}, {"labels": {"case": "lean"}}]
    body = {"name": "Spring", "base": streets(labels={"case": "base"}), "problems": members}
    batch = api.post("/v1/batches", body).json
    api.post("/v1/batches", {"base": streets(name="Town"), "problems": [{}]})

    assert [job["labels"] for job in batch["jobs"]] == [{"case": "base"}, {"case": "lean"}]
    assert names(api, "", "batches") == ["Town", "Spring"]
    assert names(api, "name=Spring", "batches") == ["Spring"]
    assert names(api, "created_before=2000-01-01", "batches") == []


def test_filters_narrow_the_list_together(api):
    for name, labels in [("a", {"ward": "3", "url": "x:1"}), ("ab", {"ward": "3"}), (ODD, {ODD: ODD})]:
        last = api.submit(streets(name=name, labels=labels))
    api.request("PUT", f"{last}/pin")

    assert names(api, "name=a") == ["a"]
    assert names(api, "label=ward:3") == names(api, "pinned=false") == ["ab", "a"]
    assert names(api, "label=ward:3&label=url:x:1") == ["a"]
    assert names(api, "label=ward:") == names(api, "label=ward:3&status=failed") == []
    assert names(api, f"name={quote(ODD)}&label={quote(f'{ODD}:{ODD}')}") == [ODD]
    assert names(api, "pinned=true") == names(api, "pinned=true&status=queued") == [ODD]


def test_times_are_read_with_any_offset_and_exclude_the_moment_itself(api, redis_server):
    noon = 1_798_804_800_000  # On 1 January 2027, in UTC
    for name, hours in zip("abc", (-1, 0, 1), strict=True):
        job_id = api.post("/v1/jobs", streets(name=name)).json["id"]
        redis_server.client.hset(f"paveplan:job:{job_id}", "created_at", noon + hours * 3_600_000)

    for moment in ("12:00:00Z", "12:00", "14:00:00+02:00", "14:00:00%2B02:00", "07:00:00.000-05:00"):
        assert names(api, f"created_after=2027-01-01T{moment}") == ["c"]
        assert names(api, f"created_before=2027-01-01T{moment}") == ["a"]
    assert names(api, "created_after=2027-01-01&created_before=2027-01-02") == list("cba")


def test_a_filtered_page_is_full_however_many_jobs_lie_between(store):
    wanted, other = NewJob({"name": "wanted"}), NewJob({})
    ids = [store.create("ann", wanted).id]
    for _ in range(2):
        store.cancel_batch("ann", store.create_batch("ann", [other] * 600).id)
    ids += [store.create("ann", wanted).id for _ in range(3)]

    first = store.list_jobs("ann", limit=3, only=JobFilter(name="wanted"))
    second = store.list_jobs("ann", limit=3, cursor=first.next_cursor, only=JobFilter(name="wanted"))

    assert [job.id for job in first.jobs + second.jobs] == ids[::-1]
    assert second.next_cursor is None


@pytest.mark.parametrize("kind", ["jobs", "batches"])
def test_an_unknown_parameter_is_warned_of(api, kind):
    (warning,) = api.get(f"/v1/{kind}?stauts=failed&limit=5").json["warnings"]

    assert warning["code"] == "unknown-parameter"
    assert '"stauts"' in warning["detail"]
    assert 'Did you mean "status"?' in warning["detail"]
    assert api.get(f"/v1/{kind}?status=failed").json["warnings"] == []


def test_a_listed_job_shows_its_budget_and_result(api):
    path = api.solve(streets(annual_budget=[150_000, 1, 2], years=3, programme_years=2, currency="€"))
    plan = api.get(f"{path}/recommended").json

    (job,) = api.get("/v1/jobs").json["jobs"]

    assert (job["outline"]["annual_budget"], job["outline"]["currency"]) == (150_000, "€")
    assert job["outcome"]["recommended"]["index"] == plan["index"]
    assert job["outcome"]["programme"] == {
        "last_year": plan["years"][1]["year"],
        "spend": plan["years"][0]["spend"] + plan["years"][1]["spend"],
        "pci_today": plan["overview"]["today"]["average_pci_by_area"],
        "pci_at_end": plan["years"][1]["average_pci_by_area"],
    }
