"""Functions and objects as mechanisms."""

import dataclasses
import gc
import json
import math
import shlex
import sys
import threading
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import bidwidth
from bidwidth import Award, Hold
from support import (
    FEATURES,
    ROOT,
    assert_same,
    by_density,
    figure4,
    generated,
    one_link,
    raises,
    serve,
)


def first_auction(scenario, **options):
    return next(bidwidth.Simulation(scenario, **options))


@pytest.mark.parametrize(
    "scenario",
    [
        "by-hand",
        "who-pays-what",
        generated(3, load=1),
        generated(2, {"direction": "duplex", "B": 2.5}, load=0.6, protected=0.3, max_stretch=3),
        generated(2, load=1, group_size=3),
    ],
)
def test_figure_4_gives_the_winners_routes_and_payments_of_greedy1(scenario):
    bids = bidwidth.run(scenario, ["greedy1", figure4]).bids
    theirs, ours = (bids[bids.mechanism == name] for name in ("greedy1", "figure4"))
    assert theirs.won.any() and not theirs.won.all() and theirs.payment.sum() > 0
    assert_same(ours, theirs, but=["mechanism", "payment", "reason"])
    np.testing.assert_allclose(ours.payment, theirs.payment, rtol=1e-6)


@pytest.mark.parametrize("feature", ["lasting", "failures", "groups", "services", "patience"])
def test_without_prices_the_routes_are_those_of_cspf(feature):
    def in_order(auction):
        return [award for bid in auction.bids for award in serve(auction, bid, payment=0)]

    bids = bidwidth.run(FEATURES[feature], ["cspf", in_order]).bids
    assert_same(*(own for _, own in bids.groupby("mechanism")), but=["mechanism"])


def test_a_winner_pays_the_density_of_the_best_loser():
    result = bidwidth.run(one_link((50, 30), (50, 20), (50, 8)), by_density, bound=True)
    np.testing.assert_allclose(result.bids.payment, [8, 8, 0], rtol=1e-7)
    assert result.summary.hindsight_bound[0] == pytest.approx(50)
    assert "plugin" in set(result.remarks.kind)


@pytest.mark.parametrize("feature", FEATURES)
def test_a_function_is_told_all_that_a_plugin_is_told(feature, tmp_path):
    script = tmp_path / "listen.py"
    script.write_text(
        "import sys\nlog = open(sys.argv[1], 'w', buffering=1)\nlog.write(next(sys.stdin))\n"
        "for line in sys.stdin:\n log.write(line)\n print('{\"winners\": []}', flush=True)\n"
    )
    command = shlex.join([sys.executable, str(script), str(tmp_path / "lines")])
    auctions = []
    bidwidth.run(
        FEATURES[feature],
        ["program", "function"],
        plugins={"program": command, "function": lambda auction: auctions.append(auction) or []},
        set={"parameters": dict.fromkeys(["program", "function"], {"alpha": [1.5, "x"]})},
        payments=False,
    )
    start, *lines = map(json.loads, (tmp_path / "lines").read_text().splitlines())
    network = dataclasses.asdict(auctions[0].network)
    assert (start["seed"], start["parameters"]) == (auctions[0].seed, {"alpha": [1.5, "x"]})
    assert auctions[0].parameters == start["parameters"]
    assert list(network["nodes"]) == start["nodes"]
    for ours, theirs in zip(network["links"], start["links"], strict=True):
        assert theirs.items() <= (ours | {"from": ours["source"], "to": ours["target"]}).items()
    for auction, line in zip(auctions, lines, strict=True):
        assert (auction.round, auction.time) == (line["round"], line["time"])
        assert list(auction.available) == line["available"]
        rows = {row["round"]: tuple(row["available"]) for row in line.get("calendar", [])}
        assert auction.calendar == rows
        for bid, sent in zip(auction.bids, line["bids"], strict=True):
            sent |= {
                "terminals": tuple(sent["terminals"]),
                "service_class": sent.pop("class", None),
            }
            if "window" in sent:
                sent["window"] = tuple(sent["window"])
            assert bid == bidwidth.Bid(**sent)


@pytest.mark.parametrize("feature", FEATURES)
def test_payments_are_critical_values_with_every_feature(feature):
    """Each tested winner loses just below its payment, and wins just above it."""
    options = {"set": {"rounds": 30 if feature == "at-each-arrival" else 3, "warmup": 0}}

    def priced(auction):
        bids = sorted(auction.bids, key=lambda bid: -bid.value / bid.demand)
        worthy = [bid for bid in bids if bid.value > bid.demand]
        return [award for bid in worthy for award in serve(auction, bid)]

    bids = bidwidth.run(FEATURES[feature], priced, **options).bids
    winners = bids[bids.won == 1].tail(3)
    assert len(winners) == 3
    for winner, factor in product(winners.itertuples(), [0.999, 1.001]):
        simulation = bidwidth.Simulation(FEATURES[feature], **options)
        while (auction := next(simulation)).round < winner.round:
            simulation.settle(priced(auction))
        auction.bids = [
            dataclasses.replace(bid, value=winner.payment * factor)
            if bid.id == str(winner.bidder)
            else bid
            for bid in auction.bids
        ]
        assert (str(winner.bidder) in [award.id for award in priced(auction)]) == (factor > 1)


def test_the_cheapest_route_is_that_of_networkx_among_the_links_with_room():
    auction = first_auction(generated(1, load=None, count=80))
    random = np.random.default_rng(1)
    room = list(auction.available)
    outcomes = set()
    for bid in auction.bids:
        prices = random.choice([0, 1, 2.5, math.inf], len(room), p=[0.2, 0.4, 0.3, 0.1])
        graph = nx.Graph()
        graph.add_nodes_from(auction.network.nodes)
        for link, left, price in zip(auction.network.links, room, prices, strict=True):
            if left >= bid.demand and price < math.inf:
                graph.add_edge(link.source, link.target, weight=price)
        route = auction.cheapest_route(bid, prices)
        outcomes.add(route is None)
        assert (route is not None) == nx.has_path(graph, *bid.terminals)
        if route:
            assert prices[route].sum() == nx.dijkstra_path_length(graph, *bid.terminals)
            auction.award(bid, route)
            for link in route:
                room[link] -= bid.demand
        assert auction.residual(bid) == pytest.approx(room)
    assert outcomes == {True, False}


@pytest.mark.parametrize(("pausable", "expected"), [(False, [(5, 6)]), (True, [(3, 3), (6, 6)])])
def test_the_cheapest_holds_follow_the_prices_of_the_rounds(pausable, expected):
    scenario = one_link((60, 1), (60, 1))
    for bidder in scenario["bidders"]:
        bidder |= {"earliest": 2, "deadline": 6, "duration": 2, "pausable": pausable}
    auction = first_auction(scenario)
    first, second = auction.bids
    tariff = {3: [1], 4: [9], 5: [3], 6: [2]}.get
    holds = auction.cheapest_holds(first, tariff)
    assert holds == [Hold(*rounds, [0]) for rounds in expected]
    auction.award(first, holds=holds)
    rest = auction.cheapest_holds(second, tariff)
    assert rest == [Hold(4, 5, [0]) if pausable else Hold(3, 4, [0])]


def test_a_function_sees_exact_times_beside_the_rounds():
    scenario = one_link((60, 1), (60, 1), (60, 1))
    for bidder in scenario["bidders"]:
        bidder |= {"arrival": 1.5, "earliest": 2.25, "deadline": 3.25, "duration": 0.5}
    scenario["bidders"][2]["arrival"] = 1.75
    simulation = bidwidth.Simulation(scenario)
    auction = next(simulation)
    first, second = auction.bids
    assert (auction.round, auction.network.round_length, first.window) == (2, 1, (2.25, 3.25))
    awards = [auction.award(first, holds=[Hold(route=[0], start=2.75, finish=3.25)])]
    (hold,) = auction.cheapest_holds(second)
    assert (hold.first_round, hold.last_round, hold.start, hold.finish) == (3, 3, 2.25, 2.75)
    simulation.settle([*awards, auction.award(second, holds=[Hold(3, 3, [0])])])
    later = next(simulation)
    capacity = later.network.links[0].capacity
    assert later.calendar == {2: (capacity,), 3: (capacity - 60,), 5: (capacity,)}
    assert later.timeline == {2.25: (capacity - 60,)}
    assert later.cheapest_holds(later.bids[0]) is None


def test_a_frame_tells_the_place_of_its_dates():
    def log(*days):
        starts = pd.to_datetime(list(days)).tz_localize("Europe/Berlin")
        ends = {"source": "A", "target": "B"}
        return pd.DataFrame({**ends, "demand": 1, "value": 1, "arrival": starts, "duration": 1})

    scenario = {"topology": {"links": [{"from": "A", "to": "B", "capacity": 1}]}}
    scenario["bidders"] = log("2031-03-29 12:00", "2031-03-31 12:00")
    scenario["forecast"] = log("2031-02-01 12:00")
    result = bidwidth.run(scenario, "forecast-price", quiet=True)
    assert list(result.bids["arrival"]) == [12, 59]


def test_parameters_keep_their_numbers():
    given = {"limit": math.inf, "weights": {0: 1.5, "a": [2, True]}}
    auction = first_auction(one_link((1, 1)), set={"parameters.stepped": given})
    assert auction.parameters == given


class Forgetful:
    """Admits one bid in each of its first `quota` real auctions."""

    def __init__(self):
        self.rounds = []

    def __call__(self, auction):
        is_open = len(self.rounds) < auction.parameters.get("quota", 2)
        if not auction.trial:
            self.rounds.append(auction.round)
        return serve(auction, auction.bids[0]) if is_open else []


@pytest.mark.parametrize("given", [Forgetful, Forgetful()])
def test_each_run_of_a_sweep_starts_with_a_fresh_memory(given):
    study = bidwidth.sweep(
        generated(6), {"parameters.Forgetful.quota": [1, 3]}, mechanisms=[given, "cspf"], repeat=3
    )
    assert list(study.runs.query("mechanism == 'Forgetful'").winners) == [1, 1, 1, 3, 3, 3]
    assert bidwidth.run(generated(4), given).mechanisms["Forgetful"].rounds == [2, 3, 4]
    assert given is Forgetful or given.rounds == []


def test_functions_run_on_the_thread_that_passed_them_and_may_call_the_module():
    threads = set()

    def nested(auction):
        threads.add(threading.get_ident())
        assert bidwidth.run(one_link((1, 7)), by_density).summary.welfare[0] == 7
        return []

    bidwidth.sweep(generated(2), {"B": [2, 3]}, mechanisms=["cspf", nested], repeat=2)
    bidwidth.audit(one_link((1, 1)), nested)
    bidwidth.explain(one_link((1, 1)), nested)
    assert threads == {threading.get_ident()}


def test_the_audit_finds_the_lie_that_pays_and_no_other():
    def largest_first(auction):
        bids = sorted(auction.bids, key=lambda bid: -bid.value * bid.demand)
        return [award for bid in bids for award in serve(auction, bid)]

    audit = bidwidth.audit(one_link((60, 30), (70, 27), (30, 5)), [by_density, largest_first])
    assert list(audit.summary.violated) == [False, True]
    assert audit.summary.tries.min() > 10
    assert audit.findings.gain.max() > 0


def test_explain_tells_what_a_loser_would_have_had_to_bid():
    told = bidwidth.explain(one_link((60, 30), (50, 20)), by_density, bidder="b")
    assert not told.won and told.critical_value == pytest.approx(25)


@pytest.mark.parametrize(
    ("answer", "kind", "names"),
    [
        (None, "not_a_list", "NoneType"),
        ([("a", [0])], "wrong_type", "tuple.*bidwidth.Award"),
        ([Award("z", [0])], "unknown_winner", '"z"'),
        ([Award(1, [0])], "no_winner_id", "`id`"),
        ([Award("a", [0]), Award("a", [0])], "winner_twice", '"a"'),
        ([Award("a", [0]), Award("b", [0])], "does_not_fit", '"b".* 60 Mb/s'),
        ([Award("a", None)], "wrong_route", "terminals"),
        ([Award("a", "0")], "not_a_route", '"a"'),
        ([Award("a", ["A", "B"])], "unknown_link", "0 to 0"),
        *[([Award("a", [link])], "unknown_link", '"a"') for link in (-1, 1, 0.0, False, 2**70)],
        *[([Award("a", [0], pay)], "bad_payment", '"a"') for pay in (-1, math.nan, math.inf, "1")],
    ],
)
def test_a_wrong_answer_is_refused_with_its_round_and_cause(answer, kind, names):
    with raises(bidwidth.MechanismError, kind, f"mine.*round 1.*{names}"):
        bidwidth.run(one_link((60, 3), (60, 2)), {"mine": lambda _: answer})


def test_numbers_of_numpy_and_generators_are_good_answers():
    def mine(auction):
        yield Award("a", np.array([0]), np.float32(1.5))

    assert bidwidth.run(one_link((60, 3)), mine).summary.revenue[0] == 1.5


@pytest.mark.parametrize("prices", [[], [1, 1], [-1], [math.nan], {0: 1}, 1.0, "1"])
def test_wrong_prices_are_refused(prices):
    auction = first_auction(one_link((1, 1)))
    with raises(bidwidth.InputError, "bad_prices", "^prices: "):
        auction.cheapest_route(auction.bids[0], prices)


def test_an_award_that_is_refused_takes_no_room():
    links = [{"from": "A", "to": "M", "capacity": 100}, {"from": "M", "to": "B", "capacity": 50}]
    auction = first_auction(one_link((60, 1)), topology={"links": links})
    with raises(bidwidth.MechanismError, "does_not_fit"):
        auction.award(auction.bids[0], [0, 1])
    assert auction.residual(auction.bids[0]) == (100, 50)


@pytest.mark.parametrize("call", [bidwidth.run, bidwidth.sweep, bidwidth.audit, bidwidth.explain])
def test_an_exception_in_a_function_arrives_with_its_traceback(call):
    def faulty(auction):
        return 1 / 0

    with pytest.raises(ZeroDivisionError) as caught:
        call(one_link((1, 1)), plugins={"faulty": faulty})
    assert caught.traceback[-1].name == "faulty"


def test_an_auction_that_was_kept_still_answers_after_its_run_is_gone():
    kept = []

    def keeper(auction):
        kept.append((auction, [auction.cheapest_holds(bid) for bid in auction.bids]))
        return []

    bidwidth.run(FEATURES["bookings"], keeper)
    bidwidth.run(ROOT / "scenarios/by-hand.yaml")
    gc.collect()
    assert len(kept) > 5
    for auction, holds in kept:
        assert [auction.cheapest_holds(bid) for bid in auction.bids] == holds
