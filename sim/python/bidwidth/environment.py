"""Admission control as a Gymnasium environment, registered as `bidwidth/Admission-v0`."""

import math
import operator
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from bidwidth import _native
from bidwidth._auction import Bid, Route
from bidwidth._errors import InputError
from bidwidth._inputs import Options, Order, Scenario
from bidwidth._results import Result

try:
    import gymnasium
    from gymnasium import spaces
except ImportError as error:
    raise ImportError("AdmissionEnv needs Gymnasium: pip install gymnasium") from error

Observation = dict[str, NDArray[np.float32]]

_MOST_EMPTY_EPISODES = 100


class AdmissionEnv(gymnasium.Env[Observation, Any]):
    """Each step is one bid. Action 0 refuses it, and action i admits it on its i-th route.

    The routes are the `k` with the fewest hops in the empty network. Choosing one that does not
    fit refuses the bid. The reward is the bid's value if it is admitted, less the value lost to
    failures since the last step, so an episode's rewards add up to its `net_welfare`. The last
    step's info has `net_welfare`, `hindsight_bound`, `share_of_bound` and `remarks`.

    An observation is a dict of arrays:
        bid: demand / max_demand, and log(1 + x) of its value, its duration, the wait until its
            earliest start, and the time.
        terminals: 1 for each node that it joins.
        residual: the share of each link that is free.
        routes: for each, 1 if it fits, and its hops. If it fits, also the least free share on it,
            and log(1 + the wait until a booking can start on it).

    Args:
        scenario: As for `bidwidth.run`, whose options it takes too. `bound=False` saves the time
            of the bound while you train.
        k: The number of routes.
        details: Keep the tables of each episode for `result`, and not only its summary.
        name: What the results call the policy.
    """

    def __init__(
        self,
        scenario: Scenario = "busy-day",
        k: int = 4,
        *,
        details: bool = False,
        name: str = "policy",
        render_mode: None = None,
        **options: Unpack[Options],
    ) -> None:
        if render_mode is not None:
            raise TypeError("this environment has no render modes; see result().figures")
        if "bound" not in (options.get("set") or {}):
            options.setdefault("bound", True)
        order = Order(scenario, None, options)
        order.leave_to_the_caller(name)
        self._engine = _native.Episodes(order, order.plain(k, "k"), details)
        setting = self._engine.setting()
        self.network = setting.network
        self.k = int(k)
        self._first_seed = options.get("seed")
        self._result: Result | None = None
        self._fits = np.zeros(self.k, dtype=np.float32)

        links = len(self.network.links)
        highs = {
            "bid": np.array(self._engine.limits()),
            "terminals": np.ones(len(self.network.nodes)),
            "residual": np.ones(links),
            "routes": np.tile([1, links, 1, self._engine.limits()[-1]], (self.k, 1)),
        }
        self.action_space = spaces.Discrete(self.k + 1)
        self.observation_space = spaces.Dict(
            {key: spaces.Box(0, high.astype(np.float32)) for key, high in highs.items()}
        )
        self._ends = np.cumsum([high.size for high in highs.values()]).tolist()

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Start an episode, with the bidders and failures that `bidwidth.run` has at that seed.

        Without a seed, an episode follows from the last one given, here or to the constructor, or
        else is random. A seed that draws no bid is then skipped. The info has the episode's `seed`.
        """
        is_chosen = seed is not None
        seed = self._first_seed if seed is None else seed
        self._first_seed = self._result = None
        super().reset(seed=seed)
        for _ in range(1 if is_chosen else _MOST_EMPTY_EPISODES):
            own = int(self.np_random.integers(2**32)) if seed is None else seed
            if self._engine.reset(own):
                return self._observe(), {"seed": own}
            seed = None
        raise InputError(f"scenario: with seed {own} it has no bid that could win")

    def step(self, action: Any) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Decide on the bid, and go on to the next."""
        choice = operator.index(action)
        if not 0 <= choice <= self.k:
            raise ValueError(f"the action must be from 0 to {self.k}, not {choice}")
        reward, is_over = self._engine.step(choice)
        return self._observe(), reward, is_over, False, self._close_episode() if is_over else {}

    def action_masks(self) -> NDArray[np.bool_]:
        """For each action, whether it is possible: refusing, and the routes that fit."""
        masks = np.ones(self.k + 1, dtype=np.bool_)
        masks[1:] = self._fits
        return masks

    @property
    def bid(self) -> Bid:
        """The bid to decide on."""
        return self._engine.bid()

    @property
    def routes(self) -> list[Route]:
        """Its routes, for the actions from 1 on. There may be fewer than `k`."""
        return self._engine.routes()

    def result(self) -> Result:
        """The result of the episode that has just ended."""
        if self._result is None:
            raise RuntimeError("the episode is not over")
        return self._result

    def _observe(self) -> Observation:
        figures = np.frombuffer(self._engine.observation(), dtype=np.float32)
        bid, terminals, residual, _ = self._ends
        routes = figures[residual:].reshape(self.k, -1)
        self._fits = routes[:, 0]
        return {
            "bid": figures[:bid],
            "terminals": figures[bid:terminals],
            "residual": figures[terminals:residual],
            "routes": routes,
        }

    def _close_episode(self) -> dict[str, Any]:
        self._result = Result(*self._engine.finish())
        run = self._result.summary.iloc[0]
        welfare, bound = float(run["net_welfare"]), float(run["hindsight_bound"])
        carried = np.nan_to_num(run["carried_welfare"])
        return {
            "net_welfare": welfare,
            "hindsight_bound": bound,
            "share_of_bound": float(welfare + carried) / bound if bound > 0 else math.nan,
            "remarks": run["remarks"],
        }


gymnasium.register("bidwidth/Admission-v0", entry_point=f"{__name__}:AdmissionEnv")
