"""The Gymnasium environment."""

import math
import subprocess
import sys
import warnings

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

import bidwidth
from bidwidth.environment import AdmissionEnv
from support import FEATURES, assert_same, generated, one_link


def first_that_fits(observation):
    fits = observation["routes"][:, 0]
    return int(fits.argmax()) + 1 if fits.any() else 0


def play(env, policy, seed=None):
    observation, _ = env.reset(seed=seed)
    total, is_over = 0, False
    while not is_over:
        observation, reward, is_over, _, info = env.step(policy(observation))
        assert observation in env.observation_space
        total += reward
    return total, info


@pytest.mark.parametrize("feature", FEATURES)
def test_gymnasiums_checks_pass_without_a_warning(feature):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        check_env(gymnasium.make("bidwidth/Admission-v0", scenario=FEATURES[feature]).unwrapped)


@pytest.mark.parametrize("scenario", ["busy-day", "long-flows", "starter"])
def test_the_first_route_that_fits_comes_within_a_percent_of_cspf(scenario):
    keys = {"reserve": 0}  # which cspf ignores
    _, info = play(AdmissionEnv(scenario, k=200, set=keys), first_that_fits, seed=1)
    cspf = bidwidth.run(scenario, "cspf", bound=True, set=keys, seed=1).summary.iloc[0]
    assert info["net_welfare"] == pytest.approx(cspf.net_welfare, rel=0.01)
    assert info["share_of_bound"] == info["net_welfare"] / cspf.hindsight_bound


def test_the_route_that_starts_soonest_books_circuits_as_cspf_does():
    def soonest(observation):
        fits, _, _, waits = observation["routes"].T
        return int(np.where(fits, waits, np.inf).argmin()) + 1

    scenario = generated(lead={"uniform": [0, 4]}, slack={"uniform": [0, 3]})
    env = AdmissionEnv(scenario, k=30, details=True)
    play(env, soonest, seed=1)
    assert_same(env.result().holds, bidwidth.run(scenario, "cspf").holds, but=["mechanism"])


@pytest.mark.parametrize("feature", FEATURES)
def test_rewards_add_up_to_net_welfare_at_the_seeds_own_bound(feature):
    env = AdmissionEnv(FEATURES[feature], details=True)
    env.action_space.seed(1)
    total, info = play(env, lambda _: env.action_space.sample(env.action_masks().astype("int8")), 7)
    cspf = bidwidth.run(FEATURES[feature], "cspf", bound=True, seed=7)
    assert 0 < total == pytest.approx(info["net_welfare"])
    assert info["hindsight_bound"] == cspf.summary.hindsight_bound[0] > total
    assert set(env.result().bids.bidder) == set(cspf.bids.bidder)


def test_an_observation_describes_the_bid_and_its_routes():
    ends = [("A", "B", 100), ("A", "C", 200), ("C", "B", 80)]
    links = [{"from": a, "to": b, "capacity": capacity} for a, b, capacity in ends]
    env = AdmissionEnv(one_link((60, 5), (70, 3), (50, 2)), k=3, topology={"links": links})
    env.reset()
    observation, reward, *_ = env.step(1)
    assert (reward, env.bid.id, env.routes) == (5, "b", [[0], [1, 2]])
    np.testing.assert_allclose(observation["bid"], [0.7, math.log(4), math.log(4e9), 0, 0], 1e-6)
    np.testing.assert_allclose(observation["residual"], [0.4, 1, 1])
    assert observation["terminals"].tolist() == [1, 1, 0]
    assert observation["routes"].tolist() == [[0, 1, 0, 0], [1, 2, 1, 0], [0, 0, 0, 0]]
    assert env.action_masks().tolist() == [True, False, True, False]
    assert env.step(1)[1] == 0  # it does not fit
    with pytest.raises(ValueError, match="from 0 to 3"):
        env.step(4)
    assert env.step(np.int64(2))[1:3] == (2, True)
    with pytest.raises(RuntimeError, match="call reset"):
        env.step(0)


def test_a_booking_gets_the_earliest_start_at_which_its_route_fits():
    scenario = one_link((60, 1), (60, 1), (60, 1))
    for bidder in scenario["bidders"]:
        bidder |= {"earliest": 2, "deadline": 6, "duration": 2}
    env = AdmissionEnv(scenario, k=1, details=True)
    assert play(env, lambda _: 1)[0] == 2
    assert list(env.result().holds.start) == [2, 4]


def test_episodes_differ_and_repeat_on_one_generated_network():
    scenario = generated(3, {"topology": {"generate": "waxman", "nodes": 12}})
    env, twin = (AdmissionEnv(scenario, bound=False, seed=7) for _ in range(2))
    totals = [play(env, first_that_fits)[0] for _ in range(3)]
    assert len(set(totals)) == 3
    assert [play(twin, first_that_fits)[0] for _ in range(3)] == totals
    assert math.isnan(play(env, first_that_fits)[1]["share_of_bound"])


def test_an_episode_needs_a_bid():
    with pytest.raises(bidwidth.InputError, match="no bid"):
        AdmissionEnv(one_link()).reset()


def test_training_passes_over_seeds_without_bids():
    env = AdmissionEnv(generated(2, load=None, rate=0.3), bound=False)
    assert all(env.reset()[0]["terminals"].sum() == 2 for _ in range(10))


def test_importing_the_package_registers_the_environment_and_unseeded_copies_differ():
    script = f"""
import gymnasium, bidwidth
copies = gymnasium.make_vec("bidwidth/Admission-v0", 3, scenario={generated(3)}, bound=False)
print(len(set(copies.reset()[1]["seed"])), *copies.reset(seed=5)[1]["seed"])
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "3 5 6 7\n", done.stderr


def test_gymnasium_is_optional():
    script = (
        "import sys; sys.modules['gymnasium'] = sys.modules['networkx'] = None\n"
        "import bidwidth; print(bidwidth.run('by-hand')); bidwidth.AdmissionEnv"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "greedy1" in done.stdout and "AdmissionEnv needs Gymnasium" in done.stderr
