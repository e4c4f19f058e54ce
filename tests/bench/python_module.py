"""The Python module beside NetworkX and beside a plug-in, on germany50.

Usage: PYTHONPATH=build/python python3 tests/bench/python_module.py
"""

import os
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from networkx_loop import replay

import bidwidth

ROOT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("BIDWIDTH_DATA", ROOT.parent / "shared"))
GERMANY50 = SHARED / "bench/lasting/germany50-B20.yaml"
KDL = SHARED / "data/zoo/Kdl.gml"
STARTER = ROOT / "scenarios/starter.py"
TRAITS = {"demand": {"uniform": [100, 1000]}, "value_per_mbps": {"lognormal": [0, 0.75]}}


def best_time(work, repeats=3):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        outcome = work()
        times.append(time.perf_counter() - start)
    return min(times), outcome


def episode(log, k, **options):
    """The first route that fits. Returns the number of bids that it admits."""
    env = bidwidth.AdmissionEnv(GERMANY50, k, bidders={"file": log}, quiet=True, **options)
    env.reset()
    is_over = False
    while not is_over:
        is_over = env.step(int(env.action_masks()[1:].argmax()) + 1)[2]
    return env.result().summary.winners[0]


def measure_steps(folder, arrivals=50_000):
    keys = {"round_length": 0, "rounds": arrivals, "link_log": "changes"}
    traffic = {"generate": {"load": 1, "duration": {"exponential": 10}, **TRAITS}}
    run = bidwidth.run(GERMANY50, "cspf", bidders=traffic, set=keys, bound=False)
    log, links = folder / "log.csv", folder / "links.csv"
    run.bids[["terminals", "demand", "value", "arrival", "duration"]].to_csv(log, index=False)
    run.links.query("round == 1")[["from", "to", "capacity"]].to_csv(links, index=False)

    theirs, admitted = best_time(lambda: replay(links, log))
    print(f"NetworkX: {1e6 * theirs / arrivals:.0f} us for an arrival; it admits {admitted}")
    for k in (4, 16):
        ours, admitted = best_time(lambda k=k: episode(log, k, set=keys, bound=False))
        print(f"  the environment, k = {k}: {theirs / ours:.1f} times as fast; admits {admitted}")
    with_bound, _ = best_time(lambda: episode(log, 16, set=keys), 1)
    print(f"  the bound at the episode's end adds {(with_bound - ours) / theirs:.1f} of its time")


def measure_memory():
    """In a process of its own, whose peak is then that of this run."""
    code = f"""
import resource, bidwidth
peak = lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
before = peak()
traffic = {{"generate": {{"load": 1, "duration": {{"exponential": 10}}, **{TRAITS}}}}}
keys = {{"B": 20, "max_demand": 1000, "round_length": 0, "rounds": 20_000, "bidders": traffic}}
bidwidth.run({{"topology": {str(KDL)!r}, **keys}}, "cspf", quiet=True)
print(f"20,000 arrivals on Kdl: a peak of {{peak()}} MB, of which the imports take {{before}} MB")
"""
    subprocess.run([sys.executable, "-c", code], check=True)


def with_the_engines_routes(auction):
    """The rule of starter.py."""
    bids = sorted(auction.bids, key=lambda bid: -bid.value / bid.demand)
    return [auction.award(bid, route) for bid in bids if (route := auction.cheapest_route(bid))]


def with_its_own_search():
    """The very code of starter.py, on the module's objects."""
    code = {}
    exec(STARTER.read_text().partition("for line in sys.stdin")[0], code)
    arcs = {}

    def rule(auction):
        for position, link in enumerate([] if arcs else auction.network.links):
            arcs.setdefault(link.source, []).append((link.target, position))
            arcs.setdefault(link.target, []).append((link.source, position))
        bids = [
            {"id": bid.id, "terminals": bid.terminals, "demand": bid.demand, "value": bid.value}
            for bid in auction.bids
        ]
        winners = code["allocate"](bids, arcs, list(auction.available))
        return [bidwidth.Award(**winner) for winner in winners]

    return rule


def measure_payments():
    plugins = {
        "plug-in": shlex.join([sys.executable, str(STARTER)]),
        "engines-routes": with_the_engines_routes,
        "own-search": with_its_own_search(),
    }
    for bids, b in [(40, 1), (150, 2)]:
        keys = {"rounds": 1, "B": b, "bidders": {"generate": {"count": bids, **TRAITS}}}
        options = {"plugins": plugins, "set": keys, "bound": False, "quiet": True}
        runs = [bidwidth.run(GERMANY50, list(plugins), **options).summary for _ in range(3)]
        # For each winner, since the engine breaks ties between routes in another way.
        seconds = [
            min(run.payment_seconds[place] / run.winners[place] for run in runs)
            for place in range(len(plugins))
        ]
        print(f"a critical payment among {bids} bids: {1000 * seconds[0]:.1f} ms as a plug-in")
        for name, own in list(zip(plugins, seconds, strict=True))[1:]:
            print(f"  {name}: {own / seconds[0]:.2f} of that")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        measure_steps(Path(folder))
    measure_payments()
    measure_memory()
