"""The program to compare with, and mechanisms that several tests use."""

import math
import os
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("BIDWIDTH_PROGRAM", ROOT / "build/bidwidth")
TIMINGS = ["seconds", "payment_seconds"]


def program(*words, check=True):
    return subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True, check=check)


@contextmanager
def raises(error, kind, names=""):
    """The error has that kind, and its text gives the places and names in that pattern."""
    with pytest.raises(error, match=names or None) as raised:
        yield
    assert raised.value.kind == kind


def read(file, like):
    """A result's CSV file, with pandas' types and those of `like`'s text and dates."""
    texts = [name for name in like if not pd.api.types.is_numeric_dtype(like[name])]
    frame = pd.read_csv(file, float_precision="round_trip", dtype=dict.fromkeys(texts, str))
    for name in like.select_dtypes(["datetime", "datetimetz"]):
        zone = like[name].dt.tz
        cells = frame[name].map(pd.Timestamp, na_action="ignore")
        dates = pd.to_datetime(cells, utc=zone is not None)
        frame[name] = (dates.dt.tz_convert(zone) if zone else dates).astype(like[name].dtype)
    return frame


def assert_same(one, other, but=()):
    one, other = (frame.drop(columns=list(but)).reset_index(drop=True) for frame in (one, other))
    pd.testing.assert_frame_equal(one, other, check_exact=True, check_dtype=False)


def files_in(folder):
    return {str(file.relative_to(folder)): file for file in folder.rglob("*") if file.is_file()}


def one_link(*bids, **keys):
    """100 Mb/s from A to B. A bid is (demand, value)."""
    bidders = [
        {"id": name, "terminals": ["A", "B"], "demand": demand, "value": value}
        for name, (demand, value) in zip("abcdefgh", bids, strict=False)
    ]
    link = {"from": "A", "to": "B", "capacity": 100}
    return {"topology": {"links": [link]}, "max_demand": 100, "bidders": bidders, **keys}


def generated(rounds=12, keys=None, **traits):
    """A small, busy network with flows that last."""
    generate = {
        "load": 2,
        "demand": {"uniform": [100, 1000]},
        "value_per_volume": {"lognormal": [0, 0.75]},
        "duration": {"uniform": [1, 4]},
        **traits,
    }
    return {
        "topology": "abilene",
        "max_demand": 1000,
        "B": 3,
        "rounds": rounds,
        "bidders": {"generate": generate},
        **(keys or {}),
    }


CLASSES = {"gold": {"share": 0.3, "value_per_volume": 3}, "plain": {"share": 0.7}}
FEATURES = {
    "lasting": generated(),
    "at-each-arrival": generated(60, {"round_length": 0}),
    "patience": generated(patience=2),
    "failures": generated(keys={"failures": {"mttf": 15, "mttr": 2}}),
    "warm-up": generated(keys={"warmup": 4, "failures": {"mttf": 15, "mttr": 2}}),
    "groups": generated(group_size={"choice": [2, 3, 4]}),
    "services": generated(keys={"direction": "duplex"}, protected=0.4, max_stretch=3),
    "classes": generated(keys={"classes": CLASSES, "reserve": 0.7}, customers=3),
    "bookings": generated(lead={"uniform": [0, 4]}, slack={"uniform": [0, 3]}, pausable=0.4),
    "protected-bookings": generated(
        keys={"failures": {"mttf": 25, "mttr": 2}}, lead=2, slack=2, protected=0.4
    ),
}


def serve(auction, bid, prices=None, payment=None):
    """A list with the bid's award, or an empty one."""
    if auction.network.bookings:
        holds = auction.cheapest_holds(bid, prices)
        return [auction.award(bid, holds=holds, payment=payment)] if holds else []
    route = auction.cheapest_route(bid, prices)
    return [auction.award(bid, route, payment)] if route else []


def by_density(auction):
    bids = sorted(auction.bids, key=lambda bid: -bid.value / bid.demand)
    return [award for bid in bids for award in serve(auction, bid)]


def figure4(auction):
    """Figure 4 of Briest, Krysta and Vöcking."""
    unit = auction.network.max_demand
    b = {link: room / unit for link, room in enumerate(auction.available) if room > unit}
    limit = math.exp(min(b.values(), default=1) - 1) * len(b)
    y = [1 / b[link] if link in b else math.inf for link in range(len(auction.available))]
    bids, winners = auction.bids, []
    while sum(b[link] * y[link] for link in b) < limit:
        offers = [(bid, route) for bid in bids if (route := auction.cheapest_route(bid, y))]
        if not offers:
            break
        best, route = max(
            offers, key=lambda one: one[0].value / one[0].demand / sum(y[link] for link in one[1])
        )
        bids.remove(best)
        winners.append(auction.award(best, route))
        for link in route:
            y[link] *= limit ** (best.demand / unit / (b[link] - 1))
    return winners
