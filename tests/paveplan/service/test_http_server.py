import os

import pytest

from tests.support.waiting import wait_until


@pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="Only Linux can keep a process to a core")
def test_each_api_process_keeps_to_a_core_of_its_own(service):
    def cores():
        return [tuple(process.cpu_affinity()) for process in service.api.family()[1:]]

    wait_until(lambda: [len(allowed) for allowed in cores()] == [1, 1], "both processes to take a core")

    assert len(set(cores())) == min(2, len(os.sched_getaffinity(0)))


def test_the_solver_gives_way_to_the_api(service):
    api_niceness = service.api.family()[0].nice()

    assert {process.nice() for process in service.workers[0].family()} == {min(19, api_niceness + 10)}
