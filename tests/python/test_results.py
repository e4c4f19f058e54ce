"""The module gives what the program gives."""

import base64
import json
import pickle
import re
from xml.etree import ElementTree

import pandas as pd
import pytest

import bidwidth
from support import ROOT, TIMINGS, assert_same, files_in, generated, one_link, program, raises, read

SHIPPED = sorted(file.stem for file in (ROOT / "scenarios").glob("*.yaml"))


def assert_is_the_folder(result, folder, saved):
    for table in folder.glob("*.csv"):
        if not table.name.startswith("scenario"):
            frame = getattr(result, table.stem.replace("sweep", "runs"))
            assert_same(frame, read(table, like=frame))
    summary = json.loads((folder / "summary.json").read_text())
    assert result.notes == summary["notes"]
    assert list(result.remarks.remark) == [one for run in summary["runs"] for one in run["remarks"]]
    for (_, row), run in zip(result.summary.iterrows(), summary["runs"], strict=True):
        for key in run.keys() - TIMINGS:
            assert pd.isna(row[key]) if run[key] is None else row[key] == run[key], key

    ours, theirs = files_in(result.save(saved)), files_in(folder)
    assert ours.keys() == theirs.keys()
    for name, file in ours.items():
        if file.suffix in (".csv", ".yaml"):
            assert file.read_bytes() == theirs[name].read_bytes(), name


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_scenario_gives_the_programs_files(name, tmp_path):
    program("run", name, "--out", tmp_path / "program")
    assert_is_the_folder(bidwidth.run(name), tmp_path / "program", tmp_path / "module")


def test_a_study_gives_the_programs_files_and_can_be_resumed(tmp_path, monkeypatch):
    words = ["compare", "starter", "--topology", "abilene", "nsfnet", "--vary", "B=2,5"]
    words += ["-m", "cspf,greedy1", "--set", "rounds=3", "--details", "--warmup", 1]
    program(*words, "--repeat", 2, "--out", tmp_path / "program")
    study = bidwidth.compare(
        "starter",
        ["abilene", "nsfnet"],
        vary={"B": [2, 5]},
        mechanisms=["cspf", "greedy1"],
        set={"rounds": 3},
        details=True,
        warmup=1,
        repeat=2,
    )
    assert_is_the_folder(study, tmp_path / "program", tmp_path / "module")
    assert len(study.pooled) == 4
    monkeypatch.setenv("BIDWIDTH_KINDS", "1")
    resumed = program(*words, "--repeat", 3, "--resume", "--out", tmp_path / "module")
    assert re.search(r"\[runs_to_do\] 8 .* 24 ", resumed.stderr)


def test_a_mechanism_that_cannot_run_at_one_point_does_not_stop_a_study():
    study = bidwidth.sweep(
        generated(3), {"bidders.generate.lead": [None, 2]}, mechanisms=["cspf", "clock"]
    )
    assert list(study.runs.refused.notna()) == [False, False, False, True]


def test_a_missing_table_says_what_it_needs():
    study = bidwidth.sweep(generated(2), {"B": "2:4:2"}, mechanisms="cspf")
    assert list(study.means.B) == [2, 4]
    for table, need in [("bids", "details=True"), ("pooled", "several topologies")]:
        with pytest.raises(AttributeError, match=need):
            getattr(study, table)


def test_names_that_pandas_would_change_stay_as_they_are():
    scenario = one_link((10, 1), (10, 2))
    scenario["bidders"][0] |= {"id": "007", "customer": "NA"}
    scenario["bidders"][1] |= {"id": "1.10", "customer": "null"}
    bids = bidwidth.run(scenario, "cspf").bids
    assert list(bids.bidder) == ["007", "1.10"]
    assert list(bids.customer) == ["NA", "null"]


def test_saving_replaces_results_only_by_force_and_never_an_input(tmp_path):
    result = bidwidth.run("by-hand")
    result.save(tmp_path)
    with raises(bidwidth.InputError, "holds_results"):
        result.save(tmp_path)
    bidwidth.run("who-pays-what").save(tmp_path, force=True)
    before = {name: file.read_bytes() for name, file in files_in(tmp_path).items()}
    with raises(bidwidth.InputError, "is_an_input"):
        bidwidth.run(tmp_path / "scenario.yaml", seed=2).save(tmp_path, force=True)
    assert {name: file.read_bytes() for name, file in files_in(tmp_path).items()} == before


def test_a_notebook_gets_the_table_and_figures_in_which_names_stay_text():
    scenario = one_link((60, 5), (60, 9), mechanisms=["cspf", "greedy1-fill"])
    scenario["topology"]["name"] = scenario["bidders"][0]["id"] = "<script>alert(1)</script>"
    result = pickle.loads(pickle.dumps(bidwidth.run(scenario)))
    page = result._repr_html_()
    assert "<table>" in page and "greedy1-fill" in page and "<script" not in page
    images = re.findall(r'base64,([^"]+)"', page)
    assert len(images) == 4 < len(result.figures)
    for image in images:
        assert ElementTree.fromstring(base64.b64decode(image)).tag.endswith("svg")
    assert "Winners:" in str(result)


def test_explain_gives_the_programs_json():
    words = ["explain", "who-pays-what", "-m", "greedy1-fill"]
    told = bidwidth.explain("who-pays-what", "greedy1-fill", bidder="backup")
    assert told.data == json.loads(program(*words, "--bidder", "backup", "--json").stdout)
    assert (told.won, told.critical_value) == (told.data["won"], told.data["critical_value"])
    whole = bidwidth.explain("who-pays-what", "greedy1-fill")
    assert list(whole.steps.bidder) == list(whole.winners.bidder)
    assert str(whole) == program(*words).stdout.rstrip()


def test_audit_gives_the_programs_text_and_replays(tmp_path):
    done = program("audit", "textbook-fptas", "--out", tmp_path / "program", check=False)
    audit = bidwidth.audit("textbook-fptas")
    assert audit.found_anything and done.returncode == 3
    assert str(audit) == re.sub(r"  Replay: .*\n", "", done.stdout).rstrip()
    assert set(audit.findings.mechanism) == {"textbook-fptas"}
    saved = {file.name: file.read_text() for file in audit.save(tmp_path / "module")}
    assert saved == {file.name: file.read_text() for file in (tmp_path / "program").iterdir()}
