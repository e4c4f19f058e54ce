"""A run that its caller steps from auction to auction."""

from collections.abc import Iterable, Iterator
from typing import Unpack

from bidwidth import _native
from bidwidth._auction import Auction, Award, Hold
from bidwidth._inputs import Mechanism, Options, Order, Scenario
from bidwidth._results import Result


class Simulation(Iterator[Auction]):
    """Iterates over the auctions of a run on a network. Rounds without bids are skipped.

        simulation = Simulation("busy-day")
        for auction in simulation:
            simulation.settle(mine(auction))
        simulation.result()

    Critical payments need the rule itself. So revenue is empty unless your awards name payments,
    or you pass a `mechanism`. Then `settle()` takes no awards, and lets that mechanism choose.

    Args:
        scenario: As for `run`, whose options it takes too.
        mechanism: A name or a function.
        name: What the results call your own choices.
    """

    def __init__(
        self,
        scenario: Scenario,
        mechanism: Mechanism | None = None,
        *,
        name: str = "stepped",
        **options: Unpack[Options],
    ) -> None:
        self._has_a_mechanism = mechanism is not None
        order = Order(scenario, mechanism, options)
        order.expect_one_mechanism()
        if mechanism is None:
            order.leave_to_the_caller(name)
        self._rules = order.latest_rules
        self._engine = _native.Simulation(order, self._has_a_mechanism)
        self._auction: Auction | None = None
        self._result: Result | None = None

    def __next__(self) -> Auction:
        self._auction = self._engine.advance()
        if self._auction is None:
            raise StopIteration
        return self._auction

    @property
    def auction(self) -> Auction | None:
        """The auction that waits to be settled, if any."""
        return self._auction

    def settle(self, awards: Iterable[Award] | None = None) -> list[Award]:
        """End the open auction, and return its winners with the payments that were booked.

        Raises:
            MechanismError: An award is wrong. The auction stays open.
        """
        if self._has_a_mechanism and awards is not None:
            raise TypeError("this simulation's mechanism chooses the winners; call settle()")
        if not self._has_a_mechanism and awards is None:
            raise TypeError("settle needs a list of bidwidth.Award; [] refuses all bids")
        winners = self._engine.sell() if awards is None else self._engine.settle(list(awards))
        self._auction = None
        return [
            Award(
                bidder, route, payment, holds=None if holds is None else [Hold(*h) for h in holds]
            )
            for bidder, route, payment, holds in winners
        ]

    def result(self) -> Result:
        """The result, as from `run`. The iteration must have ended."""
        if self._result is None:
            self._result = Result(*self._engine.finish())
            self._result.mechanisms = self._rules
        return self._result
