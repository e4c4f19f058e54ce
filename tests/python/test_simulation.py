"""Stepping a run gives the results of running it."""

import pytest

import bidwidth
from bidwidth import Award
from support import FEATURES, TIMINGS, assert_same, by_density, generated, one_link, raises, serve


def assert_same_results(stepped, run):
    for table in ("rounds", "bids", "links", "groups", "disruptions"):
        assert_same(getattr(stepped, table), getattr(run, table))
    figures = run.summary.columns.difference([*TIMINGS, "plugin_fingerprint"])
    assert_same(stepped.summary[figures], run.summary[figures])


def step(rule, scenario, **options):
    simulation = bidwidth.Simulation(scenario, name=rule.__name__, **options)
    for auction in simulation:
        simulation.settle(rule(auction))
    return simulation.result()


@pytest.mark.parametrize("feature", FEATURES)
def test_awards_without_payments_give_a_run_without_payments(feature):
    stepped = step(by_density, FEATURES[feature], bound=True)
    run = bidwidth.run(FEATURES[feature], by_density, bound=True, payments=False)
    assert_same_results(stepped, run)
    assert stepped.summary.revenue.isna().all() and stepped.summary.winners[0] > 10


@pytest.mark.parametrize("feature", FEATURES)
def test_awards_with_payments_give_a_run_with_those_payments(feature, tmp_path):
    def late_and_half(auction):
        bids = auction.bids if auction.round > 3 else []
        return [award for bid in bids for award in serve(auction, bid, payment=bid.value / 2)]

    stepped = step(late_and_half, FEATURES[feature], sample_payments=2)
    run = bidwidth.run(FEATURES[feature], late_and_half, sample_payments=2)
    assert_same_results(stepped, run)
    assert stepped.summary.revenue[0] >= 0.499 * stepped.summary.welfare[0] > 0
    assert "payments: true" in (stepped.save(tmp_path) / "scenario.yaml").read_text()


@pytest.mark.parametrize("feature", FEATURES)
@pytest.mark.parametrize("mechanism", ["greedy1-fill", "calendar-price", by_density])
def test_a_mechanism_can_be_stepped_with_its_payments(feature, mechanism):
    options = {"sample_payments": 2, "set": {"rounds": 6}}
    simulation = bidwidth.Simulation(FEATURES[feature], mechanism, **options)
    winners = [(auction.round, award.id) for auction in simulation for award in simulation.settle()]
    run = bidwidth.run(FEATURES[feature], mechanism, **options)
    assert_same_results(simulation.result(), run)
    won = run.bids[run.bids.won == 1]
    assert sorted(winners) == sorted(zip(won["round"], won.bidder.astype(str), strict=True))


def test_a_wrong_answer_leaves_the_auction_open():
    simulation = bidwidth.Simulation(one_link((50, 3), (50, 2), (50, 1)))
    auction = next(simulation)
    for wrong in ([Award(name, [0]) for name in "abc"], [Award("a", [0], 1), Award("b", [0])]):
        with pytest.raises(bidwidth.MechanismError, match="in round 1"):
            simulation.settle(wrong)
    assert simulation.auction is auction
    assert simulation.settle([Award("c", [0], 0.5)]) == [Award("c", [0], 0.5)]
    assert list(simulation) == []
    assert list(simulation.result().bids.won) == [0, 0, 1]


def test_steps_out_of_order_are_refused():
    simulation = bidwidth.Simulation(generated(3))
    with pytest.raises(RuntimeError, match="no auction is open"):
        simulation.settle([])
    next(simulation)
    with pytest.raises(RuntimeError, match="settle this auction first"):
        next(simulation)
    with pytest.raises(RuntimeError, match="not over"):
        simulation.result()
    with pytest.raises(TypeError, match="needs a list"):
        simulation.settle()
    with raises(bidwidth.InputError, "wrong_market"):
        bidwidth.Simulation("one-link", "fptas")


def test_no_awards_of_the_caller_pass_for_those_of_a_truthful_mechanism():
    simulation = bidwidth.Simulation(generated(3), "greedy1")
    next(simulation)
    with pytest.raises(TypeError, match="mechanism chooses"):
        simulation.settle([])


def test_a_function_cannot_step_its_own_run_and_a_failed_run_stays_failed():
    simulation = bidwidth.Simulation(generated(3), lambda _: simulation.settle())
    next(simulation)
    with pytest.raises(RuntimeError, match="middle of another step"):
        simulation.settle()
    with pytest.raises(RuntimeError, match="start again"):
        simulation.settle()


def test_settle_returns_the_winners_that_cspf_serves_below_the_reserve():
    simulation = bidwidth.Simulation(one_link((10, 5)), "cspf", set={"reserve": 1})
    assert [winner.id for _ in simulation for winner in simulation.settle()] == ["a"]
