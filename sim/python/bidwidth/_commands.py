"""The program's commands, as functions."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, Unpack

from bidwidth import _native
from bidwidth._errors import InputError
from bidwidth._findings import Audit, Explanation
from bidwidth._inputs import Mechanism, Mechanisms, Options, Order, Scenario
from bidwidth._plain import is_a_graph, named
from bidwidth._results import Result, Study


def run(
    scenario: Scenario, mechanisms: Mechanisms | None = None, **options: Unpack[Options]
) -> Result:
    """Simulate each mechanism on the same bidders and failures.

    Args:
        scenario: The name of a shipped scenario, a path, or a dict with a scenario's keys.
        mechanisms: In place of the scenario's: names, and functions from an Auction to a list of
            Award. An object that can be called is copied for each run, and a class is
            instantiated. A dict gives them names of your choice.

    Keyword Args:
        topology: A shipped name, a path, a dict, a NetworkX graph or a DataFrame of links.
        bidders: A DataFrame with the columns of a bidder file, or what the scenario key takes.
        set: Scenario keys to change. Dots reach inner keys, and None removes one.
        seed: In place of the scenario's.
        payments: False finds the winners only, which is much faster.
        sample_payments: Compute this many payments in a round, and estimate revenue from them.
        bound: True adds the hindsight bound.
        plugins: By name, functions or shell commands that `mechanisms` and `parameters` may name.
        threads: The number of threads. Results do not depend on it.
        quiet: Print no notes and no progress on standard error.

    Raises:
        InputError: The input is bad, or a mechanism cannot run on it.
        MechanismError: Your mechanism gave a wrong answer. Its own exceptions pass through.
    """
    order = Order(scenario, mechanisms, options)
    result = Result(*_native.run(order))
    result.mechanisms = order.latest_rules
    return result


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Any] | None = None,
    *,
    mechanisms: Mechanisms | None = None,
    repeat: int | None = None,
    baseline: str | None = None,
    metric: str | None = None,
    warmup: int | None = None,
    details: bool | None = None,
    out: str | os.PathLike[str] | None = None,
    shard: tuple[int, int] | None = None,
    resume: bool = False,
    force: bool = False,
    **options: Unpack[Options],
) -> Study:
    """Run every mechanism at every point of a grid. The other arguments are those of `run`.

    Args:
        vary: Scenario keys with their values, as a list or as a range such as "2:200:x2".
            They add to those of the scenario's `study`.
        repeat: Run each point with this many consecutive seeds.
        baseline: The name of the mechanism that gains are measured from. By default, the first.
        metric: What the headline and the gains are about, such as "net_revenue".
        warmup: Leave this many initial rounds out of the totals.
        details: Keep the tables of bids, links, disruptions, holds and prices too.
        out: Write the results into this folder, each run as soon as it has finished.
        shard: (i, n) does only the i-th of n parts, from 1, for `merge` to join.
        resume: Do only the runs that `out` lacks, also of added seeds and mechanisms.
        force: Replace the results that `out` holds.
    """
    if resume and (out is None or force):
        raise InputError("resume: this needs `out`, and keeps the runs that `force` discards")
    order = Order(scenario, mechanisms, options)
    order.overrides += order.keywords({"warmup": warmup})
    settings = order.keywords(
        {"repeat": repeat, "baseline": baseline, "metric": metric, "details": details}
    )
    axes = order.entries(vary or {}, "vary")
    part = (
        "/".join(map(str, shard))
        if isinstance(shard, tuple | list)
        else order.plain(shard, "shard")
    )
    folder = "" if out is None else os.path.abspath(out)
    return Study(*_native.sweep(order, axes, settings, folder, part, resume, force))


def compare(
    scenario: Scenario,
    topologies: Iterable[Any] | None = None,
    *,
    vary: Mapping[str, Any] | None = None,
    **options: Any,
) -> Study:
    """Run every mechanism on every topology, beside the hindsight bound.

    Each of the `topologies` is a shipped name, a path, a dict or a NetworkX graph. A dict of
    graphs gives them its keys as names. The other arguments are those of `sweep`.
    """
    if topologies is None and isinstance(options.get("topology"), list | tuple):
        topologies = options.pop("topology")  # as the program's --topology takes several
    if isinstance(topologies, Mapping) and all(map(is_a_graph, topologies.values())):
        topologies = [named(graph, name) for name, graph in topologies.items()]
    axes = dict(vary or {})
    if topologies is not None:
        if "topology" in axes:
            raise InputError('vary["topology"]: `topologies` is given too; keep one')
        axes = {"topology": topologies, **axes}
    if "bound" not in {**axes, **(options.get("set") or {})}:
        options.setdefault("bound", True)
    return sweep(scenario, axes, **options)


def audit(
    scenario: Scenario,
    mechanisms: Mechanisms | None = None,
    *,
    sample: int | None = None,
    sample_rounds: int | None = None,
    **options: Unpack[Options],
) -> Audit:
    """Check capacities and payments, and search for profitable lies.

    Args:
        sample: The number of bidders to audit in each sampled round. The default is 30.
        sample_rounds: The number of rounds to sample. The default is 2.
    """
    order = Order(scenario, mechanisms, options)
    scope = order.plain(sample, "sample"), order.plain(sample_rounds, "sample_rounds")
    return Audit(*_native.audit(order, *scope))


def explain(
    scenario: Scenario,
    mechanism: Mechanism | None = None,
    *,
    round: int | None = None,
    bidder: str | int | None = None,
    steps: int | Literal["all"] | None = None,
    **options: Unpack[Options],
) -> Explanation:
    """Trace one auction step by step.

    Args:
        mechanism: By default, the scenario's first truthful one.
        round: By default, the first with bidders. With `bidder`, the round that it wins or
            comes closest to winning.
        bidder: Explain this bidder's payment, or the bid that it needed to win.
        steps: Show this many steps and winners. The default is 1000.
    """
    order = Order(scenario, mechanism, options)
    order.expect_one_mechanism()
    question = order.plain(round, "round"), order.plain(bidder, "bidder")
    return Explanation(*_native.explain(order, *question, order.plain(steps, "steps")))
