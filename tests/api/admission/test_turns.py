import random

from api.admission.turns import Turns


def started(turns):
    return list(iter(turns.start_next, None))


def queue(budget=800, most_at_once=9, **weights):
    turns = Turns(budget, most_at_once)
    for ticket, weight in weights.items():
        turns.join(ticket, weight)
    return turns


def test_a_request_larger_than_the_budget_runs_with_only_small_ones_beside_it():
    turns = queue(huge=5000, large=300, small=90, another=20)
    assert started(turns) == ["huge", "small"]
    turns.leave("huge")
    assert started(turns) == ["large", "another"]


def test_later_requests_never_delay_the_first_in_the_queue():
    turns = queue(running=300, first=600, second=150, third=150)
    assert started(turns) == ["running", "second"]
    turns.leave("running")
    assert started(turns) == ["first"]


def test_only_so_many_run_at_once():
    assert started(queue(most_at_once=2, a=1, b=1, c=1)) == ["a", "b"]


def test_every_request_gets_its_turn_within_the_budget():
    draw = random.Random(1)
    weights = {str(ticket): draw.randint(1, 700) for ticket in range(200)}
    turns, running, done = queue(**weights), [], []
    while running := running + started(turns):
        assert sum(map(weights.get, running)) <= 800
        done.append(running.pop(draw.randrange(len(running))))
        turns.leave(done[-1])
    assert sorted(done) == sorted(weights)
