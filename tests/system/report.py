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
        assert browser.evaluate("document.documentElement.scrollWidth") <= width, (name, device)
        if len(sys.argv) > 1:
            pathlib.Path(sys.argv[1], f"{name}-{device}.png").write_bytes(browser.screenshot())

    figures = browser.evaluate("""[...document.querySelectorAll("figure")].map((figure) =>
        [figure.id, ...["title", "desc", "metadata"].map((tag) => figure.querySelector(tag).textContent)])""")
    assert sorted(figure[0] for figure in figures) == sorted(file.stem for file in results.glob("figures/*.svg"))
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
    if tie := re.fullmatch(r"(\S+) and (\S+) did equally well", title):
        assert_close([worth[tie[1],], worth[tie[2],]], [ranked[0]] * 2)
    else:
        best, gain, what, second = re.fullmatch(r"(\S+) did best: ([\d.]+)% (.*) than (\S+)", title).groups()
        assert what == ("less cost" if is_reverse else "more welfare")
        assert [worth[best,], worth[second,]] == ranked[:2]
        assert float(gain) > 0 and abs(float(gain) - 100 * abs(ranked[0] / ranked[1] - 1)) <= 0.05
    figures = re.search(r"(?:welfare|cost) of ([\d,.]+), against ([\d,.]+) for", browser.text(".lead")).groups()
    assert_close([number(figure) for figure in figures], ranked[:2], 1e-3)


def check_run(results, is_reverse=False):
    winners = [bid for bid in rows_of(results / "bids.csv") if bid["won"] == "1"]
    worth = {key: sum(values) for key, values in grouped(winners, "value", "mechanism").items()}
    check_ranking(worth, is_reverse)
    return winners


def check_sweep(results, key):
    runs = rows_of(results / "sweep.csv")
    title = browser.text("h1")
    places = [number(place) for place in re.findall(rf"highest at {key} = ([\d,.]*\d)", title)]
    assert len(places) == (1 if title.endswith("and so is revenue") else 2), title
    named = re.findall(r"[Uu]nder (\S+),", title) or [runs[0]["mechanism"]]
    for figure, place, of_title in [("welfare", places[0], named[0]), ("revenue", places[-1], named[-1])]:
        its_means = means([run for run in runs if run["mechanism"] == of_title], "net_" + figure, key)
        best = max(its_means, key=its_means.get)
        assert_close([place], [float(best if isinstance(best, str) else best[0])], 2e-3)
        (mechanism, _), most = max(means(runs, "net_" + figure, "mechanism", key).items(), key=lambda item: item[1])
        told = re.search(rf"The highest {figure}, (?:about )?([\d,.]*\d).*?, is that of (\S+)", browser.text(".lead"))
        assert told[2] == mechanism
        assert_close([number(told[1])], [most], 2e-3)
        own = [run for run in runs if run["mechanism"] == mechanism]
        assert_close(curve(results, f"net_{figure}-over-{key}", mechanism), list(means(own, "net_" + figure, key).values()))
    return places


def a_run():
    results = open_results("run", "run", "abilene", "--set", "rounds=40")
    winners = check_run(results)
    rounds = [row for row in rows_of(results / "rounds.csv") if row["mechanism"] == "fptas"]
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
                           "--repeat", "2", "--set", "rounds=3", "--sample-payments", "30")
    runs = rows_of(results / "sweep.csv")
    check_ranking(means(runs, "net_welfare", "mechanism"))
    for figure in ["net_welfare", "net_revenue"]:
        bars = {(bar["group"], bar["row"]): bar for bar in drawn(results, figure)}
        sampled = grouped(runs, "net_revenue_margin", "topology", "mechanism") if figure == "net_revenue" else {}
        for key, (one, other) in grouped(runs, figure, "topology", "mechanism").items():
            # Student's t for two seeds, or what sampling alone leaves open if that is more.
            of_samples = sum(sampled[key]) / math.sqrt(len(sampled[key])) / 2 if key in sampled else 0
            assert_close([float(bars[key]["to"]), float(bars[key]["margin"] or 0)],
                         [(one + other) / 2, max(12.7062 * abs(one - other) / 2, of_samples)], 1e-4)
    assert "estimated" in browser.text("#net_revenue title").lower()


def sweeps():
    results = open_results("capacity", "sweep", "capacity-study", "--repeat", "3", "--vary", "B=2,4.472135955,10,20,50")
    check_sweep(results, "B")
    assert "4.47" in (text := browser.evaluate("document.body.innerText")) and "4.4721" not in text
    assert browser.evaluate("document.querySelector('table').offsetTop > document.querySelector('figure').offsetTop")
    proved = [1 / float(row["proved"]) for row in rows_of(results / "means.csv") if row["mechanism"] == "greedy1"]
    assert_close(curve(results, "share_of_bound-over-B", "greedy1 guaranteed"), proved)

    results = open_results("reserve", "sweep", "starter", "--repeat", "3", "--set", "rounds=3", "-m", "greedy1,greedy1-fill",
                           "--vary", "reserve=0,0.5,1,2,4")
    for_welfare, for_revenue = check_sweep(results, "reserve")
    assert for_welfare < for_revenue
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
    results = open_results("small", "run", "order-book")
    winners = {bid["bidder"] for bid in check_run(results) if (bid["mechanism"], bid["round"]) == ("greedy1-fill", "1")}
    stories = browser.evaluate("""(() => {
        const figure = document.querySelector("#iterations");
        const slider = figure.querySelector("input");
        slider.value = 0;
        slider.oninput();
        return Array.from({length: Number(slider.max) + 1}, () => {
            const story = figure.querySelector(".story").textContent;
            figure.querySelectorAll(".controls button")[1].click();
            return story;
        });
    })()""")
    assert {story.split()[2] for story in stories} == winners, stories


def odd_networks():
    odd = work / "odd.yaml"
    odd.write_text(json.dumps({"name": ODD_NAME, "links": [{"from": a, "to": b} for a, b in
                               [(ODD_NAME, "b"), ("b", "c"), ("b", "c"), ("c", "d"), ("d", ODD_NAME), ("d", "e")]]}))
    results = open_results("odd", "run", "abilene", "--topology", odd, "--set", "rounds=3")
    assert browser.evaluate("document.querySelector('b')") is None
    assert ODD_NAME in [text.text for text in ElementTree.parse(results / "figures/map.svg").iter(SVG + "text")]
    open_results("duplex", "run", "latency-promise")
    open_results("day", "run", "busy-day")
    kdl = pathlib.Path(ROOT, os.environ.get("BIDWIDTH_DATA", "../shared"), "data/zoo/Kdl.gml")
    open_results("many-nodes", "run", "abilene", "--topology", kdl, "--no-payments", "--set", "bound=false", "-m", "cspf,greedy1-fill")


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
    work = pathlib.Path(temporary)
    browser = Browser(work / "profile")
    try:
        for check in [a_run, a_comparison, sweeps, who_is_served, other_markets, a_small_auction, odd_networks]:
            check()
    finally:
        browser.close()
print("The reports open, with the numbers of their CSV files.")
