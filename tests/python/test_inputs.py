"""Dicts, graphs and DataFrames, and what is said of bad ones."""

import datetime
import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import bidwidth
from support import ROOT, assert_same, generated, one_link, program, raises, read


def test_a_graph_and_a_dataframe_give_what_their_scenario_gives(tmp_path):
    graph = nx.MultiGraph(name="line")
    graph.add_edge("New York", 'the "B"', capacity=np.int64(100), delay=2.5)
    graph.add_edge("New York", 'the "B"', capacity="0.05 Gbps", delay=1)
    graph.add_edge('the "B"', 3, capacity=100.0, delay=1)
    graph.nodes[3].update(label="not its name", colour=object())
    bidders = pd.DataFrame(
        {
            "terminals": [["New York", 3], ('the "B"', 3), ["New York", 'the "B"', 3]],
            "demand": [40, 0.1 + 0.2, 50],
            "value": [1.125, 1e-7, 3],
            "patience": [1, None, None],
            "max_delay": [2, math.nan, math.nan],
        },
        index=pd.Index(["a", "b", "c"], name="id"),
    )
    (tmp_path / "s.yaml").write_text("""
        topology:
          name: line
          links:
            - {from: New York, to: the "B", capacity: 100, delay: 2.5}
            - {from: New York, to: the "B", capacity: 50, delay: 1}
            - {from: the "B", to: 3, capacity: 100, delay: 1}
        max_demand: 50
        bidders:
          - {id: a, terminals: [New York, 3], demand: 40, value: 1.125, patience: 1, max_delay: 2}
          - {id: b, terminals: [the "B", 3], demand: 0.3, value: 1e-7}
          - {id: c, terminals: [New York, the "B", 3], demand: 50, value: 3}
    """)
    expected = bidwidth.run(tmp_path / "s.yaml", "cspf")
    assert expected.bids.won.all()
    for result in (
        bidwidth.run({"topology": graph, "bidders": bidders, "max_demand": 50}, "cspf"),
        bidwidth.run(tmp_path / "s.yaml", "cspf", topology=graph, bidders=bidders),
    ):
        assert_same(result.bids, expected.bids)
        assert_same(result.links, expected.links)


def test_the_nodes_of_a_grid_are_known_by_their_tuples():
    keys = {"topology": nx.grid_2d_graph(2, 3), "default_capacity": 10, "max_demand": 1}
    bid = {"demand": 1, "value": 1}
    for bidders in (
        [{"terminals": [(0, 0), (1, 2)], **bid}],
        pd.DataFrame([{"source": (0, 0), "target": (1, 2), **bid}]),
    ):
        assert len(bidwidth.run(keys, "cspf", bidders=bidders).bids.route[0].split()) == 3


def test_a_directed_graph_has_one_way_links():
    graph = nx.DiGraph([("B", "A", {"capacity": 100})])
    assert list(bidwidth.run(one_link((1, 1)), "cspf", topology=graph).bids.won) == [0]


def test_a_dated_log_as_a_dataframe_gives_what_its_file_gives():
    log = pd.DataFrame({"source": ["A", "B"], "target": ["B", "A"], "demand": 60, "value": [1, 2]})
    log["arrival"] = pd.to_datetime(["2026-03-02 08:00", "2026-03-02 09:00"])
    log["earliest"] = log.arrival + pd.Timedelta(hours=3)
    log["duration"] = pd.to_timedelta([60, 90], unit="min")
    holds = bidwidth.run(one_link(), "cspf", bidders=log).holds
    assert list(holds.finish - holds.start) == [1, 1.5]
    assert list(pd.to_datetime(holds.start_date, utc=True).dt.hour) == [11, 12]


def test_short_floats_gaps_and_an_index_without_a_name_are_not_misread():
    frame = pd.DataFrame({"terminals": "A B", "demand": 1, "value": 1, "duration": [1, None]})
    frame["arrival"] = np.float32([0.1, 0.3])
    scenario = one_link(round_length=0.1)
    assert list(bidwidth.run(scenario, "cspf", bidders=frame).bids["round"]) == [2, 4]
    records = bidwidth.run(scenario, "cspf", bidders=frame.to_dict("records"))
    assert list(records.bids.duration) == [1, math.inf]
    frame.index = ["alice", "bob"]
    assert "index" in " ".join(bidwidth.run(scenario, "cspf", bidders=frame).notes)


def test_a_dict_names_its_graphs():
    graphs = {"small": nx.cycle_graph(3), "big": nx.cycle_graph(6)}
    study = bidwidth.compare(generated(2), graphs, mechanisms="cspf")
    assert list(study.means.topology) == [*graphs]


def test_the_bids_of_a_result_can_bid_again():
    first = bidwidth.run(generated(4), "cspf")
    again = bidwidth.run(generated(4), "cspf", bidders=first.bids)
    assert_same(again.rounds, first.rounds)


def test_a_study_of_graphs_saves_a_folder_that_the_program_repeats(tmp_path):
    graphs = [nx.cycle_graph(5), nx.petersen_graph(), nx.path_graph(4)]
    study = bidwidth.compare(generated(2), graphs, mechanisms=["cspf", "greedy1"])
    assert list(study.means.topology.unique()) == ["graph#1", "Petersen Graph", "graph#3"]
    study.save(tmp_path / "first")
    program("sweep", tmp_path / "first/scenario.yaml", "--out", tmp_path / "again")
    assert_same(study.runs, read(tmp_path / "again/sweep.csv", like=study.runs))


def test_a_bad_file_gets_the_programs_message(tmp_path):
    file = tmp_path / "s.yaml"
    file.write_text((ROOT / "scenarios/by-hand.yaml").read_text() + "roundz: 3\n")
    for scenario, mechanism in [(file, "cspf"), ("no-such", "cspf"), ("one-link", "cspf")]:
        with pytest.raises(bidwidth.InputError) as refusal:
            bidwidth.run(scenario, mechanism)
        said = program("run", scenario, "-m", mechanism, check=False).stderr.strip()
        assert said in (str(refusal.value), f"bidwidth: {refusal.value}")


def circular():
    scenario = {}
    scenario["bidders"] = [scenario]
    return scenario


@pytest.mark.parametrize(
    ("scenario", "options", "kind", "names"),
    [
        (one_link((1, 1), (-1, 1)), {}, "bad_value", r'^scenario\["bidders"\]\[1\]\["demand"\]: '),
        (one_link((1, math.inf)), {}, "bad_value", r'^scenario\["bidders"\]\[0\]\["value"\]: '),
        (one_link(), {"set": {"roundz": 1}}, "unknown_key", r'^set\["roundz"\]: .*"rounds"'),
        (one_link(), {"set": ["rounds=1"]}, "bad_argument", "^set: .*dict"),
        (one_link(), {"seed": -1}, "bad_value", "^seed: "),
        (one_link(), {"threads": 0}, "bad_value", "^threads: "),
        (
            one_link(),
            {"mechanisms": ["gredy1"]},
            "unknown_choice",
            r'^mechanisms\[0\]: .*"greedy1"',
        ),
        (one_link(), {"mechanisms": [3]}, "bad_argument", "function"),
        (one_link(), {"mechanisms": {"cspf": print}}, "name_taken", "cspf"),
        (one_link(), {"mechanisms": [lambda _: [], lambda _: []]}, "bad_argument", "dict"),
        (one_link(rounds={1, 2}), {}, "bad_argument", "a set"),
        (one_link(), {"topology": nx.path_graph(2)}, "no_capacity", "default_capacity"),
        (
            one_link(),
            {"bidders": pd.DataFrame({"terminals": ["A B", "A C"], "demand": 1, "value": 1})},
            "unknown_name",
            r'^<DataFrame>/bidders.csv:3.*"C"',
        ),
        (circular(), {}, "bad_argument", "nested"),
        (None, {}, "bad_value", "^scenario: "),
    ],
)
def test_bad_input_says_where_and_why(scenario, options, kind, names):
    with raises(bidwidth.InputError, kind, names):
        bidwidth.run(scenario, **options)


def test_a_scenario_key_is_no_keyword():
    with pytest.raises(TypeError, match="set=.'rounds'"):
        bidwidth.run("starter", rounds=3)


def test_notes_go_to_standard_error_unless_it_is_quiet(capsys):
    scenario = one_link((1, 1), max_demand=None)
    bidwidth.run(scenario, "cspf", quiet=True)
    assert capsys.readouterr().err == ""
    note = bidwidth.run(scenario, "cspf").notes[0]
    assert "max_demand" in note and capsys.readouterr().err == f"note: {note}\n"


@pytest.mark.parametrize("labels", [int, str])
def test_a_matrix_is_read_by_its_labels_in_any_order(labels):
    path = nx.path_graph(5)
    nx.set_edge_attributes(path, 1000, "capacity")
    matrix = pd.DataFrame(0, index=range(5), columns=map(labels, range(5)))
    matrix.loc[0, labels(3)] = 7
    for rows in ([0, 1, 2, 3, 4], [1, 0, 2, 3, 4], [4, 3, 2, 1, 0]):
        scenario = {"topology": path, "bidders": {"replay": {"matrix_file": matrix.loc[rows]}}}
        assert list(bidwidth.run(scenario, "cspf").bids.terminals) == ["0 3"]


def test_a_loop_keeps_its_position_among_the_edges():
    graph = nx.Graph()
    graph.add_edges_from([("A", "A"), ("A", "B"), ("B", "C")], capacity=100)
    failure = {"events": [{"time": 0, "fail": 1}]}
    links = bidwidth.run(one_link((1, 1)), "cspf", topology=graph, set=failure).links
    assert links[links.up == 0][["from", "to"]].values.tolist() == [["A", "B"]]


@pytest.mark.parametrize("day", [datetime.date(2031, 5, 5), pd.Timestamp("2031-05-05")])
def test_a_column_of_days_goes_with_a_column_of_times(day):
    bid = {"source": "A", "target": "B", "demand": 1, "value": 1, "duration": 1}
    frame = pd.DataFrame({**bid, "Start Date": [day], "Start Time": [datetime.time(8)]})
    bids = bidwidth.run(one_link(), "cspf", bidders=frame).bids
    assert list(bids.start_date) == [pd.Timestamp("2031-05-05 08:00")]


def test_pandas_reads_the_dates_of_a_file_in_which_only_some_have_fractions(tmp_path):
    times = [pd.Timestamp("2031-05-05 08:00"), pd.Timestamp("2031-05-05 08:00:01.5")]
    bid = {"source": "A", "target": "B", "demand": 1, "value": 1, "duration": 1}
    frame = pd.DataFrame({**bid, "arrival": times})
    bidwidth.run(one_link(), "cspf", bidders=frame).save(tmp_path / "out")
    assert list(pd.to_datetime(pd.read_csv(tmp_path / "out/bids.csv").arrival_date)) == times
