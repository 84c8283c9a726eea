"""A program that drives the search's parts by their released names still runs."""

import numpy as np
from solver.lifecycle.anchor import anchored_after
from solver.lifecycle.market import Demand
from solver.lifecycle.stations import Stations

from benchmarks.synthetic import network
from solver.document import problem_from_document
from solver.lifecycle.building import build_network
from solver.lifecycle.cheapest import find_cheapest
from solver.lifecycle.master import Balance
from solver.lifecycle.rounding import round_to_plan, within_budgets
from solver.watch import Watch


def test_old_names_parameters_and_retired_steps_work_together():
    parts, rng = (
        build_network(problem_from_document(network(120, years=4)), Watch()),
        np.random.default_rng(0),
    )
    cheapest = find_cheapest(parts, rng)
    stations = Stations(parts, cheapest)
    station, balance = next(stations.trace(2))
    assert (stations.all[-1], type(balance), type(balance.demand)) == (station, Balance, Demand)
    assert balance.demand.market.clear(balance.prices, Watch()).is_cleared(0.01)
    assert stations.again(station=station).cost > 0
    plan = round_to_plan(parts, balance=balance, thrifty=cheapest.plan.values, leeway=np.inf, rng=rng)

    lavish = parts.plan(parts.price(np.zeros(len(parts.rows)))[1][0])
    blend = within_budgets(parts, lavish, cheapest.plan, balance.prices)
    assert (parts.fits(lavish), parts.fits(blend)) == (False, True)
    assert blend.objectives[1] < cheapest.plan.objectives[1]

    anchored = anchored_after(parts, plan.values, np.array([1]))
    found = anchored.price(np.zeros(len(parts.rows)))[1][0]
    assert (parts.works(found)()[:, :2] == parts.works(plan.values)()[:, :2]).all()
