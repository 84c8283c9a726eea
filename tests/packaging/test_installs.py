import sys
import zipfile

import numpy as np
import pyogrio.raw
import pytest
import shapely

from tests.support.caller import Caller, paper
from tests.support.service import Serve

pytestmark = pytest.mark.slow

FROM_A_FRAME = """\
import geopandas
import paveplan

streets = geopandas.read_file("streets.gpkg")
draft = paveplan.draft(streets, annual_budget=50_000, inventory={"units": {"width": "m"}})
paveplan.solve(draft["problem"], streets).write("results")
"""


@pytest.fixture
def wheel(run, repository, tmp_path):
    run(sys.executable, "-m", "build", "--outdir", tmp_path / "dist", repository)
    return next((tmp_path / "dist").glob("*.whl"))


def geopackage(folder):
    """Reading one takes every GIS library, and the data files that they bring."""
    lines = [shapely.LineString([(330_000, 4_690_000), (330_100, 4_690_000)])]
    fields = {"id": np.array(["elm"], dtype=object), "pci": np.array([60.0]), "width": np.array([8.0])}
    file = folder / "streets.gpkg"
    pyogrio.raw.write(
        file,
        shapely.to_wkb(lines),
        list(fields.values()),
        list(fields),
        crs="EPSG:32619",
        geometry_type="LineString",
    )
    return file


@pytest.fixture
def git_url(repository):
    return f"git+{repository.as_uri()}"


def test_the_wheel_holds_every_file_of_the_packages(wheel, run, repository):
    tracked = run("git", "ls-files", "api", "paveplan*", "solver", "worker", folder=repository).splitlines()
    assert set(tracked) - set(zipfile.ZipFile(wheel).namelist()) == set()


@pytest.mark.parametrize("source", ["wheel", "git_url"])
def test_a_clean_install_serves_and_solves(request, source, run, clean_bin, repository, tmp_path):
    run(
        clean_bin / "pip",
        "install",
        "--constraint",
        repository / "constraints.txt",
        request.getfixturevalue(source),
    )
    paveplan = str(clean_bin / "paveplan")

    run(paveplan, "solve", repository / "examples" / "paper.json", "--out", tmp_path / "out")
    assert {".json", ".xlsx", ".html"} <= {path.suffix for path in (tmp_path / "out").rglob("*")}

    serve = Serve(
        tmp_path / "data", tmp_path / "serve.log", program=[paveplan], folder=tmp_path, PYTHONPATH=""
    )
    try:
        caller = Caller(serve.start().url)
        job_id = caller.submit(paper(algorithm="guided-dbb-mopso"))
        plans, works = caller.outcome(job_id)
        assert plans
        assert works
        for path in ("/", "/front/main.js", "/docs", "/openapi.yaml", f"/v1/jobs/{job_id}/report"):
            assert caller.request("GET", path).status_code == 200
        streets = geopackage(tmp_path)
        draft = caller.request(
            "POST", "/v1/drafts", files={"inventory": (streets.name, streets.read_bytes())}
        )
        assert draft.status_code == 200, draft.text
        without_extra = caller.request("POST", "/v1/jobs", json=paper(algorithm="nsga2"))
        assert (without_extra.status_code, "pip install" in without_extra.text) == (422, True)
        assert serve.stop() == 0
    finally:
        serve.kill()


def test_a_geodataframe_goes_to_a_report_in_under_ten_lines(wheel, run, clean_bin, repository, tmp_path):
    install = (clean_bin / "pip", "install", "--constraint", repository / "constraints.txt")
    run(*install, wheel, "geopandas", "mypy")
    geopackage(tmp_path)
    (tmp_path / "plan.py").write_text(FROM_A_FRAME)

    run(clean_bin / "python", "plan.py")

    assert 'id="map"' in (tmp_path / "results" / "report.html").read_text(encoding="utf-8")
    typed = "import paveplan\nreveal_type(paveplan.solve({}).archive)"
    assert "dict[" in run(clean_bin / "mypy", "-c", typed)


def test_make_demo_works_in_a_fresh_clone(run, repository, tmp_path):
    run("git", "clone", "--quiet", repository, "clone")

    output = run("make", "demo", folder=tmp_path / "clone")

    assert "overlay" in output
    assert run("git", "status", "--porcelain", folder=tmp_path / "clone") == ""
