"""What a mechanism in Python is asked, and what it answers."""

import json
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from bidwidth import _native
from bidwidth._errors import MechanismError

Route = list[int]
"""Links by their position in `Network.links`. For a protected bid, the backup path comes last."""

Prices = Sequence[float]
"""A price for each link. `math.inf` leaves a link out."""


@dataclass(frozen=True, slots=True)
class Link:
    """A link. Bandwidths are in Mb/s, and the delay is in ms."""

    id: str
    source: str
    target: str
    capacity: float
    """The capacity for sale, which excludes `background`."""
    delay: float | None = None
    metric: float | None = None
    background: float = 0.0
    opposite: int | None = None
    """In a duplex network, the position of the other direction."""


@dataclass(frozen=True, slots=True)
class Network:
    """The network of a run, and the rules that hold in all its auctions."""

    nodes: tuple[str, ...]
    links: tuple[Link, ...]
    directed: bool
    max_demand: float
    round_length: float
    bookings: bool = False


@dataclass(frozen=True, slots=True)
class Bid:
    """A request for `demand` Mb/s between its terminals, of which the first is the source."""

    id: str
    terminals: tuple[str, ...]
    demand: float
    value: float
    duration: float = math.inf
    patience: int = 0
    """The number of further rounds in which it bids if it loses."""
    max_delay: float | None = None
    protected: bool = False
    service_class: str | None = None
    customer: str | None = None
    earliest: float | None = None
    deadline: float | None = None
    pausable: bool = False
    first_round: int | None = None
    """With bookings, the bid needs `rounds` rounds between `first_round` and `last_round`."""
    last_round: int | None = None
    rounds: int | None = None
    window: tuple[float, float] | None = None
    """With bookings, the exact times between which it needs its `duration`."""


@dataclass(slots=True)
class Hold:
    """A route that a booking holds in these rounds, or else from `start` to `finish`.

    The booking takes the earliest time within that which has room. An end of None is for ever. If
    both are given, the exact times count as long as they lie within the rounds.
    """

    first_round: int | None = None
    last_round: int | None = None
    route: Iterable[int] = ()
    backup_route: Iterable[int] | None = None
    start: float | None = field(default=None, compare=False)
    finish: float | None = field(default=None, compare=False)


@dataclass(slots=True)
class Award:
    """A winner. Without a `payment`, it pays its critical value.

    With bookings, give `holds`. A bare `route` is held from the bid's earliest start.
    """

    id: str
    route: Iterable[int] | None = None
    payment: float | None = None
    backup_route: Iterable[int] | None = None
    holds: Sequence[Hold] | None = None


@dataclass(frozen=True, slots=True)
class Setting:
    """What the auctions of one run share."""

    network: Network
    seed: int
    parameters: dict[str, Any]


def _with_numbers(value: Any) -> Any:
    """Restore what JSON carries as text: integer keys, infinities and NaN."""
    if isinstance(value, dict):
        return {
            int(key) if re.fullmatch("0|-?[1-9][0-9]*", key) else key: _with_numbers(inner)
            for key, inner in value.items()
        }
    if isinstance(value, list):
        return [_with_numbers(item) for item in value]
    return float(value) if value in ("inf", "-inf", "nan") else value


def read_setting(start_line: str) -> Setting:
    """Read the line that starts a plug-in, so that functions and plug-ins get the same data."""
    start = json.loads(start_line)
    links = tuple(
        Link(source=link.pop("from"), target=link.pop("to"), **link) for link in start["links"]
    )
    network = Network(
        tuple(start["nodes"]),
        links,
        start["directed"],
        start["max_demand"],
        start["round_length"],
        start.get("bookings", False),
    )
    return Setting(network, start["seed"], _with_numbers(start["parameters"]))


class Auction:
    """One auction. It holds a copy of its round, so it may be kept after the run.

    Attributes:
        bids: The bids that may win, in order of arrival. The list is yours to change.
        round: Its number, from 1. With bookings it is the period in which it is held.
        time: When it is held.
        trial: Whether it is hypothetical, as in a payment search or an audit. Keep no state
            from a trial.
        network: The nodes and the links.
        seed: The run's seed. Draw random numbers from it and the round.
        parameters: The mechanism's entry under the scenario's `parameters`.
    """

    __slots__ = (
        "_available",
        "_calendar",
        "_engine",
        "_timeline",
        "bids",
        "network",
        "parameters",
        "round",
        "seed",
        "time",
        "trial",
    )

    def __init__(
        self,
        engine: _native.OpenAuction,
        setting: Setting,
        round: int,
        time: float,
        trial: bool,
        bids: list[Bid],
    ) -> None:
        self._engine = engine
        self._available: tuple[float, ...] | None = None
        self._calendar: dict[int, tuple[float, ...]] | None = None
        self._timeline: dict[float, tuple[float, ...]] | None = None
        self.network = setting.network
        self.seed = setting.seed
        self.parameters = setting.parameters
        self.round = round
        self.time = time
        self.trial = trial
        self.bids = bids

    def __repr__(self) -> str:
        kind = "trial auction" if self.trial else "auction"
        return f"<{kind} of round {self.round} at time {self.time:g}, with {len(self.bids)} bids>"

    @property
    def available(self) -> tuple[float, ...]:
        """The Mb/s that each link had left when the auction began. A link that is down has 0.

        With bookings, it is the least over the first rounds of all the bids.
        """
        if self._available is None:
            self._available = self._engine.available()
        return self._available

    @property
    def calendar(self) -> dict[int, tuple[float, ...]]:
        """With bookings, the least Mb/s left on each link, in these rounds and until the next."""
        if self._calendar is None:
            self._calendar = dict(self._engine.calendar())
        return self._calendar

    @property
    def timeline(self) -> dict[float, tuple[float, ...]]:
        """With bookings, the Mb/s left from each of these times on, within the bids' windows."""
        if self._timeline is None:
            self._timeline = dict(self._engine.timeline())
        return self._timeline

    def residual(self, bid: Bid) -> tuple[float, ...]:
        """The Mb/s that each link has left for the bid, after the calls of `award` so far.

        With bookings, it is the least over the bid's first rounds.
        """
        return self._engine.residual(bid.id)

    def cheapest_route(self, bid: Bid, prices: Prices | None = None) -> Route | None:
        """The cheapest route that fits the residual capacity, or None.

        It meets the bid's delay bound and protection. For a group it is a tree, by the scenario's
        `steiner`. Ties are broken as in Greedy-1. Without prices it is the route that cspf takes.
        """
        return self._engine.cheapest_route(bid.id, prices)

    def cheapest_holds(
        self, bid: Bid, prices: Prices | Callable[[int], Prices] | None = None
    ) -> list[Hold] | None:
        """With bookings, the cheapest times and routes in the bid's window, or None.

        The prices are for one round, and may be a function of its number. Ties go to the earliest.
        Each hold has its exact times, and the rounds that they touch. Those may lie just before
        `first_round` or after `last_round`.
        """
        holds = self._engine.cheapest_holds(bid.id, prices)
        return None if holds is None else [Hold(*hold) for hold in holds]

    def award(
        self,
        bid: Bid,
        route: Iterable[int] | None = None,
        payment: float | None = None,
        *,
        holds: Sequence[Hold] | None = None,
    ) -> Award:
        """Make the bid's Award, and take its demand off the residual capacity.

        The bid wins only if the Award is among those that the mechanism returns.

        Raises:
            MechanismError: The route is wrong or does not fit. Nothing is taken then.
        """
        if route is None and holds is None:
            raise MechanismError(f'the winner "{bid.id}" has no route; None means that none fits')
        award = Award(bid.id, None if route is None else list(route), payment, None, holds)
        self._engine.award(award)
        return award


Rule = Callable[[Auction], Iterable[Award]]
"""A mechanism in Python: a function, or an object that can be called."""
