"""Results save and load as a pair, and a study keeps its runs in a folder."""

import functools
import os
import pickle
import random
from pathlib import Path

import pandas as pd
import pytest

import bidwidth
from support import FEATURES, ROOT, by_density, files_in, generated, one_link, program, raises

TABLES = ["rounds", "bids", "links", "groups", "disruptions", "holds", "prices", "upgrades"]
TABLES += ["steps", "runs", "means", "pooled"]
NAMES = ["=1+1", "'=x", "@a", "-b", "007", "1.10", "1e5", "NA", "null", "true", "a,b", 'say "hi"']
NAMES += ["two\nlines", "#é", "2031-05-01"]
RELEASED = Path(os.environ.get("BIDWIDTH_DATA", ROOT.parent / "shared")) / "released"


def tables_of(result):
    return {name: getattr(result, name) for name in TABLES if hasattr(result, name)}


def contents_of(folder):
    return {name: file.read_bytes() for name, file in files_in(folder).items()}


def assert_equal_tables(one, other):
    ours, theirs = tables_of(one), tables_of(other)
    assert ours.keys() == theirs.keys()
    for name, frame in ours.items():
        pd.testing.assert_frame_equal(frame, theirs[name], check_exact=True, obj=name)


def assert_comes_back(result, folder):
    for again in bidwidth.load(result.save(folder)), pickle.loads(pickle.dumps(result)):
        assert type(again) is type(result)
        assert_equal_tables(result, again)
        pd.testing.assert_frame_equal(again.summary, result.summary, check_exact=True)
        assert (str(again), again.notes, again.figures) == (
            str(result),
            result.notes,
            result.figures,
        )


def with_awkward_names(seed):
    draw = random.Random(seed)
    names = draw.sample(NAMES, len(NAMES))
    ends = [(names[node], names[(node + 1) % 4]) for node in range(4)]
    links = [{"from": a, "to": b, "id": b, "capacity": 20} for a, b in ends]
    bidders = [
        {
            "id": name,
            "terminals": draw.sample(names[:4], draw.choice([2, 2, 3])),
            "demand": draw.randint(1, 99) / 10,
            "value": draw.random(),
            "arrival": draw.randrange(5),
            "duration": 2,
            "customer": draw.choice(names),
        }
        for name in names
    ]
    return {"topology": {"links": links}, "max_demand": 10, "bidders": bidders}


@pytest.mark.parametrize("feature", FEATURES)
def test_a_run_and_a_study_come_back_equal(feature, tmp_path):
    scenario, mechanisms = FEATURES[feature], ["cspf", "calendar-price"]
    assert_comes_back(bidwidth.run(scenario, mechanisms, bound=True), tmp_path / "run")
    study = bidwidth.sweep(scenario, {"B": [2, 4]}, mechanisms=mechanisms, repeat=2, details=True)
    assert_comes_back(study, tmp_path / "study")


@pytest.mark.parametrize("seed", range(5))
def test_names_and_routes_come_back_as_text_without_a_guard(seed, tmp_path):
    assert_comes_back(bidwidth.run(with_awkward_names(seed), "cspf"), tmp_path)
    bids = bidwidth.load(tmp_path).bids
    assert sorted(bids.bidder) == sorted(NAMES)
    assert {type(route) for route in bids.route.dropna()} == {str}
    assert "'=1+1" in (tmp_path / "bids.csv").read_text()


@pytest.mark.parametrize("zone", [None, "Europe/Oslo"])
def test_dates_come_back_as_dates(zone, tmp_path):
    scenario = one_link((10, 1), time_zone=zone, time_unit="hours")
    times = {"arrival": "2031-03-29 22:00", "earliest": "2031-03-30 00:00"}
    scenario["bidders"][0] |= {**times, "deadline": "2031-03-30 05:00"}
    assert_comes_back(bidwidth.run(scenario, "cspf"), tmp_path)
    holds = bidwidth.load(tmp_path).holds.select_dtypes(["datetime", "datetimetz"])
    assert list(holds.iloc[0]) == [
        pd.Timestamp(f"2031-03-30 0{hour}:00", tz=zone) for hour in (0, 5)
    ]


def test_what_the_program_wrote_loads_as_the_module_computes_it(tmp_path):
    program("run", "month-of-bookings", "--out", tmp_path)
    assert_equal_tables(bidwidth.load(tmp_path), bidwidth.run("month-of-bookings"))


@pytest.mark.skipif(not RELEASED.exists(), reason="BIDWIDTH_DATA has no reference data")
def test_every_released_folder_loads_whole_and_stays_as_it_is():
    folders = [file.parent for file in RELEASED.rglob("summary.json")]
    assert len(folders) >= 16
    for folder in folders:
        before = contents_of(folder)
        tables = tables_of(bidwidth.load(folder, quiet=True))
        for file in folder.glob("*.csv"):
            stored, loaded = pd.read_csv(file), tables[file.stem.replace("sweep", "runs")]
            assert list(loaded)[: stored.shape[1]] == list(stored) and len(loaded) == len(stored)
            numbers = stored.select_dtypes("number").columns.intersection(
                loaded.select_dtypes("number").columns
            )
            # pandas 1.5 gives a file without rows an index of objects.
            expected = stored[numbers].reset_index(drop=True)
            pd.testing.assert_frame_equal(loaded[numbers], expected, check_dtype=False)
        assert contents_of(folder) == before


def study_of(mechanisms, **options):
    return bidwidth.sweep(
        generated(4), {"B": [2, 4]}, mechanisms=mechanisms, repeat=3, payments=False, **options
    )


def test_the_shards_of_a_function_merge_into_the_whole_study(tmp_path):
    shards = [tmp_path / str(number) for number in (1, 2, 3)]
    for number, shard in enumerate(shards, 1):
        assert len(study_of(["cspf", by_density], out=shard, shard=(number, 3)).runs) == 4
    whole = study_of(["cspf", by_density])
    assert_equal_tables(bidwidth.merge(shards), whole)
    program("merge", *shards, "--out", tmp_path / "merged")
    assert_equal_tables(bidwidth.load(tmp_path / "merged"), whole)
    with raises(bidwidth.InputError, "bad_shards", "3/3"):
        bidwidth.merge(shards[:2])


def test_an_interrupted_study_keeps_its_runs_and_takes_an_added_mechanism(tmp_path):
    first_rounds = []
    most = [5]

    def mine(auction):
        if auction.round == 2:
            if len(first_rounds) in most:
                raise KeyboardInterrupt
            first_rounds.append(auction)
        return by_density(auction)

    with pytest.raises(KeyboardInterrupt):
        study_of([mine], out=tmp_path, threads=1)
    assert len(bidwidth.load(tmp_path, quiet=True).runs) == 5
    with raises(bidwidth.InputError, "holds_results"):
        study_of([mine], out=tmp_path)
    most.clear()
    study = study_of([mine, "cspf"], out=tmp_path, resume=True)
    assert len(first_rounds) == 6
    assert_equal_tables(study, study_of([mine, "cspf"]))
    assert_equal_tables(bidwidth.load(tmp_path), study)


LEAST = 0.5


def above_the_least(auction):
    return [bidwidth.Award(bid.id, [0]) for bid in auction.bids if bid.value > LEAST]


class Floor:
    def __init__(self, least):
        self.least = least

    def __call__(self, auction):
        return above(auction, self.least)


def above(auction, least):
    return by_density(auction) if max(bid.value for bid in auction.bids) > least else []


@pytest.mark.parametrize(
    "make", [Floor, lambda x: functools.partial(above, least=x), lambda x: lambda a: above(a, x)]
)
@pytest.mark.parametrize("second", [1.5, 1e9])
def test_shards_of_a_function_with_other_settings_are_marked(make, second, tmp_path):
    for part, least in (1, 1.5), (2, second):
        options = {"repeat": 2, "shard": (part, 2), "out": tmp_path / str(part), "payments": False}
        bidwidth.sweep(generated(3), mechanisms={"mine": make(least)}, **options)
    merged = bidwidth.merge([tmp_path / "1", tmp_path / "2"])
    assert merged.summary.plugin_fingerprint.nunique() == (1 if second == 1.5 else 2)
    assert ("changed" in merged.means.remarks[0]) == (second != 1.5)


def test_a_constant_of_the_module_counts_but_not_a_namesake_of_a_local(monkeypatch):
    def fingerprint():
        return bidwidth.run(one_link((1, 1)), above_the_least).summary.plugin_fingerprint[0]

    first = fingerprint()
    monkeypatch.setitem(globals(), "bid", 7)
    assert fingerprint() == first
    monkeypatch.setitem(globals(), "LEAST", 0.25)
    assert fingerprint() != first


def test_a_varied_key_has_one_type_in_all_tables():
    study = bidwidth.sweep(
        generated(2), {"B": [2, 5], "payments": [True, False]}, mechanisms="cspf"
    )
    for frame in study.summary, study.runs, study.means, study.rounds:
        assert (frame.B.dtype, frame.payments.dtype) == ("int64", "bool")


def test_a_folder_without_results_is_refused(tmp_path):
    with raises(bidwidth.InputError, "no_results"):
        bidwidth.load(tmp_path)
