"""The time and memory that large GIS uploads take of a real API: `python -m benchmarks.gis`."""

import json
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

import numpy as np
import pyogrio
import shapely

from api.settings import ApiSettings
from benchmarks.service.measures import own_service
from benchmarks.service.strain import api_memory, until_answered
from tests.support.service import Service

LINES, VERTICES = 20_000, 100
TARGET_SECONDS, TARGET_MEGABYTES = 10, 500
_PAUSE_SECONDS = 0.05
_MAPPING = {"units": {"width": "ft", "cost_per": "yd2"}, "defaults": {"width": 24, "family": "local"}}
PROBLEM = {
    "years": 10,
    "deterioration": {"model": "curves", "families": {"local": [[0, 100], [30, 10]]}},
    "treatments": [{"id": "overlay", "unit_cost": 20, "reset_pci": 95}],
    "inventory": _MAPPING,
}


def geopackage(lines: int = LINES) -> bytes:
    """Synthetic streets in state-plane feet, with no size, so that all must be converted and measured."""
    random = np.random.default_rng(1)
    starts = random.uniform((900_000, 1_080_000), (980_000, 1_160_000), (lines, 1, 2))
    points = starts + random.normal(4, 3, (lines, VERTICES, 2)).cumsum(axis=1)
    columns = {
        "id": np.arange(lines),
        "name": np.array([f"Street {line // 10}" for line in range(lines)], dtype=object),
        "pci": random.integers(10, 100, lines),
    }
    with tempfile.TemporaryDirectory() as folder:
        path, shapes = Path(folder, "streets.gpkg"), shapely.to_wkb(shapely.linestrings(points))
        pyogrio.raw.write(
            path, shapes, list(columns.values()), list(columns), crs="EPSG:2261", geometry_type="LineString"
        )
        return path.read_bytes()


def _cpu_seconds(service: Service) -> float:
    """With that of the processes that have ended."""
    return sum(sum(process.cpu_times()[:4]) for process in service.api.family())


def measure(service: Service, path: str, content: bytes, at_once: int) -> tuple[float, float, float]:
    """Seconds, seconds of CPU, and the most megabytes above idle."""
    files = {"problem": (None, json.dumps(PROBLEM)), "inventory": ("streets.gpkg", content)}
    idle, cpu, start = api_memory(service), _cpu_seconds(service), time.perf_counter()
    peak = idle
    with ThreadPoolExecutor(at_once) as pool:
        calls = [pool.submit(until_answered, service, "POST", path, files=files) for _ in range(at_once)]
        while wait(calls, _PAUSE_SECONDS).not_done:
            peak = max(peak, api_memory(service))
    for call in calls:
        call.result()
    seconds = time.perf_counter() - start
    time.sleep(1)  # While the request's process ends
    return seconds, _cpu_seconds(service) - cpu, (peak - idle) / 1e6


def main() -> int:
    content, budget = geopackage(), ApiSettings.request_memory_bytes / 1e6
    print(f"A GeoPackage of {LINES:,} lines of {VERTICES} vertices: {len(content) / 1e6:.0f} MB")
    print("| Request | Time | CPU | Memory above idle | Target |\n|---|---|---|---|---|")
    verdicts = []
    with own_service(workers=0) as (service, _):
        for path, at_once in (("/v1/validations", 1), ("/v1/jobs", 1), ("/v1/drafts", 1), ("/v1/jobs", 2)):
            seconds, cpu, megabytes = measure(service, path, content, at_once)
            if at_once == 1:
                target = f"{TARGET_SECONDS} s of CPU, {TARGET_MEGABYTES} MB"
                verdicts.append(cpu < TARGET_SECONDS and megabytes < TARGET_MEGABYTES)
            else:
                target = f"The budget, {budget:,.0f} MB"
                verdicts.append(megabytes < budget)
            print(
                f"| {at_once} × {path} | {seconds:.1f} s | {cpu:.1f} s | {megabytes:,.0f} MB | "
                f"{target}: {'met' if verdicts[-1] else 'MISSED'} |"
            )
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
