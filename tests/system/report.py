#!/usr/bin/env python3
"""Opens reports in headless Chromium. With a folder as argument, saves screenshots there."""

import base64
import csv
import json
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
ODD_NAME = "</script><b>x"


class Browser:
    """Speaks the DevTools protocol over a pair of pipes."""

    def __init__(self, profile):
        flags = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--disable-quic",
                 "--remote-debugging-pipe", f"--user-data-dir={profile}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh", shutil.which("chromium"), *flags],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.unread, self.events, self.calls, self.session = b"", [], 0, {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ["Page", "Runtime", "Network", "Log"]:
            self.call(domain + ".enable")
        self.call("Emulation.setDeviceMetricsOverride", width=1200, height=900, deviceScaleFactor=1, mobile=False)

    def receive(self):
        while b"\0" not in self.unread:
            more = self.process.stdout.read1(1 << 20)
            assert more, "Chromium has gone"
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        while (reply := self.receive()).get("id") != self.calls:
            pass
        return reply["result"]

    def evaluate(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def open(self, folder):
        page = folder / "report.html"
        assert page.stat().st_size < 10e6
        self.events = []
        self.call("Page.navigate", url=page.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()
        if len(sys.argv) > 1:
            height = self.evaluate("document.documentElement.scrollHeight")
            shot = self.call("Page.captureScreenshot", captureBeyondViewport=True,
                             clip={"x": 0, "y": 0, "width": 1200, "height": height, "scale": 1})
            pathlib.Path(sys.argv[1], folder.name + ".png").write_bytes(base64.b64decode(shot["data"]))
        self.evaluate("""for (const select of document.querySelectorAll("select")) {
            const chosen = select.selectedIndex;
            for (const index of [select.length - 1, chosen]) { select.selectedIndex = index; select.onchange(); }
        }""")
        assert not self.seen("Runtime.exceptionThrown"), self.seen("Runtime.exceptionThrown")
        assert not [log for log in self.seen("Log.entryAdded") if log["entry"]["level"] == "error"]
        requests = {request["request"]["url"] for request in self.seen("Network.requestWillBeSent")}
        assert requests <= {page.as_uri(), "data:,"}, requests
        assert self.evaluate("""[...document.querySelectorAll("canvas")].every((canvas) => new Set(
            canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size > 50)""")

    def series(self, chart, label):
        points = self.evaluate(
            f"Chart.getChart({json.dumps(chart)}).data.datasets.find((set) => set.label === {json.dumps(label)}).data")
        return [point["y"] if isinstance(point, dict) else point for point in points]


def column(file, name, mechanism):
    with open(file, newline="") as rows:
        return [float(row[name]) for row in csv.DictReader(rows) if row["mechanism"] == mechanism]


def check_reports(browser, work):
    def open_results(name, command, scenario, *options):
        subprocess.run([ROOT / "build/bidwidth", command, ROOT / "scenarios" / scenario, *options,
                        "--quiet", "--out", work / name], check=True, stdout=subprocess.DEVNULL)
        browser.open(work / name)
        return work / name

    results = open_results("run", "run", "abilene.yaml", "--set", "rounds=40")
    assert browser.evaluate("document.querySelector('h1').textContent").startswith("greedy1-fill did best")
    for name in ["welfare", "revenue", "mean_utilization"]:
        assert browser.series(name + "-over-rounds", "fptas") == column(results / "rounds.csv", name, "fptas")
    assert set(browser.series("payment-against-value", "greedy1")) <= set(column(results / "bids.csv", "payment", "greedy1"))
    saved = browser.evaluate("""(() => { const files = []; download = (name, url) => files.push(url);
        [...document.querySelectorAll("button")].slice(0, 2).forEach((button) => button.click());
        return files; })()""")
    assert int.from_bytes(base64.b64decode(saved[0].split(",")[1])[16:20], "big") > 2000  # pixels across
    assert saved[1].startswith("data:text/csv,series")

    results = open_results("compare", "compare", "starter.yaml", "--topology", "abilene", "nsfnet", "fat-tree",
                           "--repeat", "2", "--set", "rounds=4", "--no-payments")
    assert browser.series("share_of_bound-by-topology", "greedy2") == column(results / "means.csv", "share_of_bound", "greedy2")

    results = open_results("sweep", "sweep", "capacity-study.yaml", "--repeat", "4", "--vary", "B=2,3,5,10,20,50,100,200")
    assert "estimated" in browser.evaluate("Chart.getChart('net_revenue-over-B').options.scales.y.title.text")
    assert browser.series("share_of_bound-over-B", "greedy1") == column(results / "means.csv", "share_of_bound", "greedy1")
    assert browser.series("share_of_bound-over-B", "greedy1 proved") == [1 / ratio for ratio in column(results / "means.csv", "proved", "greedy1")]
    assert browser.evaluate("Chart.getChart('share_of_bound-over-B').scales.x.type") == "logarithmic"

    odd = work / "odd.yaml"
    odd.write_text(json.dumps({"name": ODD_NAME, "links": [{"from": a, "to": b} for a, b in
                               [(ODD_NAME, "b"), ("b", "c"), ("b", "c"), ("c", "d"), ("d", ODD_NAME), ("d", "e")]]}))
    open_results("odd", "run", "abilene.yaml", "--topology", odd, "--set", "rounds=3")
    assert ODD_NAME in browser.evaluate("document.body.innerText")
    assert browser.evaluate("document.querySelector('b')") is None
    assert browser.evaluate("Chart.getChart('map').data.datasets[0].data[0].name") == ODD_NAME

    open_results("reverse", "run", "buy-transit.yaml")
    open_results("many-runs", "sweep", "who-pays-what.yaml", "-m", "cspf,greedy1", "--vary", "B=1.01:6:0.001")
    kdl = pathlib.Path(ROOT, os.environ.get("BIDWIDTH_DATA", "../shared"), "data/zoo/Kdl.gml")
    open_results("many-nodes", "run", "abilene.yaml", "--topology", kdl, "--no-payments", "--set", "bound=false", "-m", "cspf,greedy1-fill")


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
    chromium = Browser(temporary + "/profile")
    try:
        check_reports(chromium, pathlib.Path(temporary))
    finally:
        chromium.process.terminate()
        chromium.process.wait()
print("The reports open, with the numbers of their CSV files.")
