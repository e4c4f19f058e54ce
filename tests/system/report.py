#!/usr/bin/env -S python3 -B
"""Opens every kind of report in Chromium, and holds it against the CSV files.

With a folder as argument, it saves screenshots there, at desktop and phone width.
"""

import base64
import collections
import csv
import io
import json
import math
import os
import pathlib
import re
import statistics
import subprocess
import sys
import tempfile
import urllib.parse
from xml.etree import ElementTree

from browser import Browser

ROOT = pathlib.Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("BIDWIDTH", ROOT / "build/bidwidth")
DATA = ROOT / os.environ.get("BIDWIDTH_DATA", "../shared")
SVG = "{http://www.w3.org/2000/svg}"
ODD_NAME = "</script><b>&_%"


def rows_of(file):
    with open(file, newline="") as lines:
        return list(csv.DictReader(lines))


def number(text):
    return float(text.replace(",", ""))


def grouped(rows, figure, *keys):
    groups = collections.defaultdict(list)
    for row in rows:
        if row[figure]:
            groups[tuple(row[key] for key in keys)].append(float(row[figure]))
    return groups


def means(rows, figure, *keys):
    return {key: statistics.fmean(values) for key, values in grouped(rows, figure, *keys).items()}


def drawn(results, figure):
    """The numbers in an exported figure."""
    numbers = ElementTree.parse(results / "figures" / f"{figure}.svg").find(SVG + "metadata").text
    return list(csv.DictReader(io.StringIO(numbers)))


def assert_close(ours, expected, tolerance=1e-9):
    assert len(ours) == len(expected) > 0, (ours, expected)
    assert all(math.isclose(a, b, rel_tol=tolerance) for a, b in zip(ours, expected)), (ours, expected)


def curve(results, figure, series):
    return [float(point["y"]) for point in drawn(results, figure) if point["series"] == series]


def open_results(name, *arguments):
    """Makes and opens a report, and checks what holds for every page."""
    results = work / name
    for command in [[*arguments, "--quiet", "--out", results], ["report", results, "--figures", results / "figures"]]:
        subprocess.run([PROGRAM, *command], check=True, stdout=subprocess.DEVNULL)
    page = results / "report.html"
    assert page.stat().st_size < 10e6
    browser.open(page)
    for device, width in [("phone", 390), ("desktop", 1200)]:
        browser.set_width(width)
        for is_open in ["false", "true"]:
            browser.evaluate(f"document.querySelectorAll('details').forEach((part) => {{ part.open = {is_open}; }})")
            assert browser.evaluate("document.documentElement.scrollWidth") <= width, (name, device)
            if len(sys.argv) > 1 and is_open == "false":
                pathlib.Path(sys.argv[1], f"{name}-{device}.png").write_bytes(browser.screenshot())

    figures = browser.evaluate("""[...document.querySelectorAll("figure")].map((figure) =>
        [figure.id, ...["title", "desc", "metadata"].map((tag) => figure.querySelector(tag).textContent)])""")
    files = [file.stem for file in results.glob("figures/*.svg") if not re.search(r"-(step-\d+|end)$", file.stem)]
    assert sorted(figure[0] for figure in figures) == sorted(files)
    assert not re.search(r"\de-\d", browser.evaluate("document.querySelector('main').innerText")), name
    assert ". " not in browser.text("h1"), browser.text("h1")
    for figure, title, caption, numbers in figures:
        file = ElementTree.parse(results / "figures" / f"{figure}.svg")
        assert title and caption and title != caption
        assert [title, caption, numbers] == [file.find(SVG + tag).text or "" for tag in ["title", "desc", "metadata"]]
    assert not browser.evaluate("""[...document.querySelectorAll("svg text")].filter((text) => {
        const [own, all] = [text, text.ownerSVGElement].map((part) => part.getBoundingClientRect());
        return own.left < all.left - 2 || own.right > all.right + 2;
    }).map((text) => text.textContent)"""), f"{name}: text leaves its figure"

    assert not browser.seen("Runtime.exceptionThrown"), browser.seen("Runtime.exceptionThrown")
    assert not [log for log in browser.seen("Log.entryAdded") if log["entry"]["level"] == "error"]
    assert {request["request"]["url"] for request in browser.seen("Network.requestWillBeSent")} <= {page.as_uri(), "data:,"}
    return results


def check_ranking(worth, is_reverse=False):
    """The headline, given what each mechanism achieved."""
    title = browser.text("h1")
    ranked = sorted(worth.values(), reverse=not is_reverse)
    if tie := re.fullmatch(r"(\S+) and (\S+) did equally well(?: in this one draw)?", title):
        assert_close([worth[tie[1],], worth[tie[2],]], [ranked[0]] * 2)
    else:
        best, gain, what, second = re.fullmatch(r"(\S+) did best(?: in this one draw)?: ([\d.]+)% (.*) than (\S+)", title).groups()
        assert what == ("less cost" if is_reverse else "more welfare")
        assert [worth[best,], worth[second,]] == ranked[:2]
        assert float(gain) > 0 and abs(float(gain) - 100 * abs(ranked[0] / ranked[1] - 1)) <= 0.05
    shown = [number(re.match(r"[\d,.]+", row["cost" if is_reverse else "welfare"])[0]) for row in first_table().values()]
    assert_close(sorted(shown, reverse=not is_reverse)[:2], ranked[:2], 1e-3)


def check_run(results, is_reverse=False):
    winners = [bid for bid in rows_of(results / "bids.csv") if bid["won"] == "1"]
    worth = {key: sum(values) for key, values in grouped(winners, "value", "mechanism").items()}
    check_ranking(worth, is_reverse)
    return winners


T_95 = {3: 4.302653, 10: 2.262157}  # Student's t, by the number of observations


def interval(values):
    return statistics.fmean(values), T_95[len(values)] * statistics.stdev(values) / math.sqrt(len(values))


def assert_shows(text, mean_and_margin):
    """They are the text's first "X% ± Y%"."""
    shown = re.search(r"([-+]?[\d,.]+)% ± ([\d,.]+)%", text).groups()
    assert all(abs(number(a) - 100 * b) <= 0.0501 for a, b in zip(shown, mean_and_margin)), (text, mean_and_margin)


def observed(runs, figure_of, over):
    """The figure's mean over the runs of each seed, or of each topology."""
    by_cell = collections.defaultdict(dict)
    for run in runs:
        by_cell[run["topology"], run["seed"]][run["mechanism"]] = run
    figures = collections.defaultdict(list)
    for (topology, seed), cell in by_cell.items():
        figures[topology if over == "topology" else seed].append(figure_of(cell))
    return [statistics.fmean(values) for values in figures.values()]


def gain(runs, one, other, over):
    """A ratio of means, less 1. Over seeds, the margin reaches the farther end of Fieller's interval."""
    own, base = (observed(runs, lambda cell, name=name: float(cell[name]["net_welfare"]), over) for name in (one, other))
    if over == "topology":
        return interval([a / b - 1 for a, b in zip(own, base)])
    x, y, k = statistics.fmean(own), statistics.fmean(base), T_95[len(own)] ** 2 / len(own)
    a, b, c = y * y - k * statistics.variance(base), x * y - k * statistics.covariance(own, base), x * x - k * statistics.variance(own)
    return x / y - 1, abs(b / a - x / y) + math.sqrt(b * b - a * c) / a


def share(mechanism):
    return lambda cell: float(cell[mechanism]["net_welfare"]) / float(cell[mechanism]["hindsight_bound"])


def first_table():
    headings, *rows = browser.evaluate("""[...document.querySelector("table").rows].map((row) =>
        [...row.cells].map((cell) => cell.textContent))""")
    return {row[0]: dict(zip(headings, row)) for row in rows}


def check_sweep(results, key, over="seed"):
    """The headline's widest lead, and a row for each mechanism in the first table."""
    runs = rows_of(results / "sweep.csv")
    at = lambda shown: [run for run in runs if math.isclose(float(run[key]), number(shown), rel_tol=2e-3)]
    title = browser.text("h1")
    best, place, second = re.match(rf"(\S+) .* lead is at {key} = ([\d.]+), with .* more welfare than ([^\s;]+)", title).groups()
    assert_shows(title, gain(at(place), best, second, over))
    mechanisms = list(dict.fromkeys(run["mechanism"] for run in runs))
    ranked = sorted(mechanisms, key=lambda one: -statistics.fmean(observed(at(place), share(one), over)))
    assert ranked[:2] == [best, second]
    if len({run[key] for run in runs}) * len(mechanisms) > 10:
        table = first_table()
        assert list(table) == mechanisms
        for mechanism, cells in table.items():
            for heading, cell in list(cells.items())[1:]:
                assert_shows(cell, interval(observed(at(heading.split(" = ")[1]), share(mechanism), over)))
    for figure in ["net_welfare", "net_revenue"] if over == "seed" else []:
        own = [run for run in runs if run["mechanism"] == best]
        assert_close(curve(results, f"{figure}-over-{key}", best), list(means(own, figure, key).values()))
    return runs


def a_run():
    results = open_results("run", "run", "abilene", "--set", "rounds=40")
    winners = check_run(results)
    rounds = [row for row in rows_of(results / "rounds.csv") if row["mechanism"] == "fptas" and row["bidders"] != "0"]
    for figure in ["welfare", "revenue", "mean_utilization"]:
        assert_close(curve(results, figure + "-over-rounds", "fptas"), [float(row[figure]) for row in rounds])
    assert set(curve(results, "payment-against-value", "greedy1")) <= set(grouped(winners, "payment", "mechanism")["greedy1",])
    assert browser.text("#map .subtitle") == browser.text("h1").split()[0] + ", after round 40"

    svg, numbers, png = browser.evaluate("""new Promise((done) => {
        const files = [];
        download = (name, url) => files.push(url) === 3 && done(files);
        document.querySelectorAll("#net_welfare figcaption button").forEach((button) => button.click());
    })""")
    saved = ElementTree.fromstring(urllib.parse.unquote(svg.split(",", 1)[1]))
    assert saved.find(SVG + "metadata").text == urllib.parse.unquote(numbers.split(",", 1)[1])
    assert int.from_bytes(base64.b64decode(png.split(",")[1])[16:20], "big") > 2000  # pixels across


def a_comparison():
    results = open_results("compare", "compare", "starter", "--topology", "abilene", "nsfnet", "fat-tree",
                           "-m", "cspf,greedy1,greedy1-fill,greedy3",
                           "--repeat", "3", "--set", "rounds=3", "--sample-payments", "30")
    runs = rows_of(results / "sweep.csv")
    # Three topologies are too few to show which of four mechanisms is best.
    best, second = re.fullmatch(r"(\S+) and (\S+) are too close to call: .*", browser.text("h1")).groups()
    assert_shows(browser.text("h1"), gain(runs, best, second, "topology"))
    assert_shows(first_table()[best]["gain over cspf"], gain(runs, best, "cspf", "topology"))
    pooled = {row["mechanism"]: row for row in rows_of(results / "pooled.csv")}
    assert sorted(pooled, key=lambda name: -float(pooled[name]["share_of_bound"]))[:2] == [best, second]
    assert list(first_table()) == list(pooled)
    for mechanism, cells in first_table().items():
        for heading, column, figure in [("of bound", "share_of_bound", interval(observed(runs, share(mechanism), "topology"))),
                                        ("gain over cspf", "relative_difference", gain(runs, mechanism, "cspf", "topology"))]:
            if (mechanism, column) != ("cspf", "relative_difference"):
                assert_shows(cells[heading], figure)
                assert_close([float(pooled[mechanism][column + end]) for end in ["", "_margin"]], figure, 1e-6)
    for figure in ["net_welfare", "net_revenue"]:
        sampled = grouped(runs, "net_revenue_margin", "topology", "mechanism") if figure == "net_revenue" else {}
        for key, values in grouped(runs, figure, "topology", "mechanism").items():
            bar, = [bar for bar in drawn(results, f"{figure}-{key[0]}") if bar["row"] == key[1]]
            # The interval over the seeds, or what sampling alone leaves open if that is more.
            mean, margin = interval(values)
            of_samples = sum(sampled[key]) / math.sqrt(len(sampled[key])) / 3 if key in sampled else 0
            assert_close([float(bar["to"]), float(bar["margin"] or 0)], [mean, max(margin, of_samples)], 1e-4)
    assert "estimated" in browser.text("#net_revenue-abilene title").lower()


def ten_networks():
    zoo = [DATA / f"data/zoo/{name}.gml" for name in ["Amres", "Arnes", "Arpanet19719", "Geant2012", "Gridnet", "Psnc"]]
    results = open_results("ten-networks", "compare", "starter", "--topology", "abilene", "nsfnet", "fat-tree", "dumbbell", *zoo,
                           "--vary", "B=2,5,10,20", "--repeat", "2", "--set", "rounds=3", "--set", "uniform_capacity=10G",
                           "--sample-payments", "10")
    runs = check_sweep(results, "B", over="topology")
    for run in runs:
        run["share"] = float(run["net_welfare"]) / float(run["hindsight_bound"])
    dots = {(dot["row"], dot["name"]): float(dot["to"]) for dot in drawn(results, "share_of_bound-by-topology")}
    expected = means(runs, "share", "topology", "mechanism")
    assert len(expected) == 60
    assert_close([dots[key] for key in expected], list(expected.values()))
    for topology in {run["topology"] for run in runs}:
        own = [run for run in runs if (run["topology"], run["mechanism"]) == (topology, "greedy1")]
        assert_close(curve(results, f"blocking-over-B-{topology}", "greedy1"), list(means(own, "blocking", "B").values()))
    latex = (results / "figures/table.tex").read_text()
    assert latex.count("\\\\") == 25 and "zoo" not in latex
    assert browser.evaluate("[...document.querySelectorAll('figure')].pop().id").startswith("upgrades")


def sweeps():
    results = open_results("capacity", "sweep", "capacity-study", "--repeat", "10", "--vary", "B=2,4.472135955,10,20,50",
                           "-m", "cspf,greedy1,greedy1-fill,learned-price")  # clock is too close to greedy1-fill for a lead
    check_sweep(results, "B")
    assert "4.47" in (text := browser.evaluate("document.body.innerText")) and "4.4721" not in text
    proved = [1 / float(row["proved"]) for row in rows_of(results / "means.csv") if row["mechanism"] == "greedy1"]
    assert_close(curve(results, "share_of_bound-over-B", "greedy1 guaranteed"), proved)

    results = open_results("reserve", "sweep", "starter", "--repeat", "10", "--set", "rounds=3", "-m", "greedy1,greedy1-fill",
                           "--vary", "reserve=0,0.5,1,2,4")
    check_sweep(results, "reserve")
    open_results("two-keys", "sweep", "protection", "--repeat", "2", "--set", "rounds=60", "--no-payments")
    open_results("many-runs", "sweep", "who-pays-what", "-m", "cspf,greedy1", "--vary", "B=1.01:6:0.001")


def who_is_served():
    results = open_results("classes", "sweep", "tuned-baseline-bookings", "--repeat", "3", "-m", "cspf,tuned,calendar-price",
                           "--set", "bidders.generate.customers=5", "--set", "rounds=48")
    groups = rows_of(results / "groups.csv")
    for figure, column, kinds in [("blocking", "blocking", ["class", "customer", "hops", "size", "notice"]),
                                  ("revenue", "net_revenue", ["class", "customer"])]:
        for by in kinds:
            expected = means([row for row in groups if row["by"] == by], column, "group", "mechanism")
            bars = drawn(results, f"{figure}-by-{by}")
            assert len(bars) == sum(figure == "blocking" or mechanism != "cspf" for _, mechanism in expected)
            for bar in bars:
                assert_close([float(bar["to"])], [expected[re.fullmatch(rf"{by} (.*): .*", bar["group"])[1], bar["row"]]])

    results = open_results("upgrades", "upgrades", "busy-day", "--step", "10G", "-m", "cspf,greedy1-adaptive", "--set", "rounds=96")
    gains = means(rows_of(results / "steps.csv"), "welfare_gain", "link", "mechanism")
    for figure in ["gain-by-link", "gain-by-route"]:
        bars = [bar for bar in drawn(results, figure) if bar["row"] != "the bound"]
        assert len(bars) == 12
        assert_close([float(bar["to"]) for bar in bars],
                     [max(0, gains[re.search(r"\((.*)\)", bar["group"])[1], bar["row"]]) for bar in bars])


def other_markets():
    for scenario, is_reverse in [("one-link", False), ("bulk-transfers", False), ("uplinks", False), ("wavelengths", False),
                                 ("buy-transit", True), ("late-transfers", True), ("lease-a-path", True), ("lease-a-backbone", True)]:
        results = open_results(scenario, "run", scenario)
        winners = check_run(results, is_reverse)
        chosen = {bid["bidder"] for bid in winners if bid["mechanism"] == "vcg"}
        if scenario.startswith("lease"):
            tips = browser.evaluate("[...document.querySelectorAll('#answer-vcg .link title')].map((tip) => tip.textContent)")
            assert {tip.split()[0] for tip in tips if tip.endswith(": bought")} == chosen
        elif scenario != "late-transfers":  # where every job is scheduled
            assert {block["name"] for block in drawn(results, "answer-vcg")} == chosen
        if scenario != "wavelengths":  # which has too many winners to name
            paid = {(block["group"], block["row"]): float(block["to"]) for block in drawn(results, "who-pays-what") if block["name"] == "payment"}
            assert paid == {(bid["mechanism"], bid["bidder"]): float(bid["payment"]) for bid in winners if bid["payment"] not in ("", "inf")}


def a_small_auction():
    results = open_results("small", "run", "by-hand", "-m", "greedy1-fill,greedy1")
    payments = {bid["bidder"]: float(bid["payment"]) for bid in check_run(results) if bid["mechanism"] == "greedy1"}
    steps = browser.evaluate("""(() => {
        const [figure, beside] = document.querySelectorAll("figure[id^=iterations]");
        const textsOf = (part, selector) => [...part.querySelectorAll(selector)].map((text) => text.textContent);
        const walk = (part, look) => {
            const slider = part.querySelector("input");
            slider.value = 0;
            slider.oninput();
            return Array.from({length: Number(slider.max) + 1}, () => {
                const seen = look();
                part.querySelectorAll(".controls button")[1].click();
                return seen;
            });
        };
        return walk(figure, () => ({
            texts: textsOf(figure, ".subtitle, .label, .row"),
            without: [beside.querySelector("select").value, ...walk(beside, () => textsOf(beside, ".row")).flat()]}));
    })()""")
    assert len(steps) == len(payments) + 1
    for place, step in enumerate(steps[:-1], 1):
        file = ElementTree.parse(results / f"figures/iterations-greedy1-step-{place:02}.svg")
        assert step["texts"] == [text.text or "" for text in file.iter(SVG + "text") if text.get("class")]
        winner = step["without"][0].removeprefix("greedy1 without ")
        assert f"{winner} wins" in " ".join(step["texts"])
        assert_close([number(re.search(r"critical value is ([\d.]+)", " ".join(step["without"]))[1])], [payments[winner]], 1e-3)

    open_results("order-book", "run", "order-book")
    results = open_results("multicast", "run", "video-distribution", "--set", "bidders.generate.rate=12")
    assert browser.evaluate("document.querySelectorAll('#iterations circle[stroke-width=\"7\"]').length") >= 4
    savings = [run["tree_saving"] for run in json.loads((results / "summary.json").read_text())["runs"]]
    assert_close([float(bar["to"]) for bar in drawn(results, "tree_saving")], savings)
    open_results("calendar", "run", "month-of-bookings")


def odd_networks():
    odd = work / "odd.yaml"
    odd.write_text(json.dumps({"name": ODD_NAME, "links": [{"from": a, "to": b} for a, b in
                               [(ODD_NAME, "b"), ("b", "c"), ("b", "c"), ("c", "d"), ("d", ODD_NAME), ("d", "e")]]}))
    results = open_results("odd", "run", "abilene", "--topology", odd, "--set", "rounds=3")
    assert browser.evaluate("document.querySelector('b')") is None
    assert ODD_NAME in [text.text for text in ElementTree.parse(results / "figures/map.svg").iter(SVG + "text")]
    open_results("duplex", "run", "latency-promise")
    open_results("day", "run", "busy-day")
    open_results("many-nodes", "run", "abilene", "--topology", DATA / "data/zoo/Kdl.gml", "--no-payments", "--set", "bound=false", "-m", "cspf,greedy1-fill")


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
    work = pathlib.Path(temporary)
    browser = Browser(work / "profile")
    try:
        for check in [a_run, a_comparison, ten_networks, sweeps, who_is_served, other_markets, a_small_auction, odd_networks]:
            check()
    finally:
        browser.close()
print("The reports open, with the numbers of their CSV files.")
