import os

import pytest

from tests.support.waiting import wait_until


@pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="Only Linux can keep a process to a core")
def test_each_api_process_keeps_to_a_core_of_its_own(service):
    def cores():
        return [tuple(process.cpu_affinity()) for process in service.api.family()[0].children()]

    every = len(os.sched_getaffinity(0))
    wanted = [1, 1, every]  # The foreman's processes may run anywhere
    wait_until(lambda: sorted(map(len, cores())) == wanted, "both processes to take a core")

    assert len({allowed for allowed in cores() if len(allowed) == 1}) == min(2, every)


def test_the_solver_gives_way_to_the_api(service):
    api_niceness = service.api.family()[0].nice()

    assert {process.nice() for process in service.workers[0].family()} == {min(19, api_niceness + 10)}
