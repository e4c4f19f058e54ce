"""Ctrl-C and the GIL. Uninterrupted, each of these calls would take many minutes."""

import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import bidwidth
from support import assert_same, by_density, generated

ENDLESS = generated(100_000_000)
PATIENT = {"time_limit": 3600, "rounds": 1, "B": 500}
CALLS = {
    "rounds": f"run({ENDLESS}, 'cspf', set={{'link_log': 'none'}})",
    "payments": f"run({generated(1, PATIENT | {'B': 5000}, load=None, count=200_000)}, 'greedy1')",
    "solver": f"run({generated(1, PATIENT | {'B': 5}, load=None, count=300)}, 'vcg')",
    "study": f"sweep({ENDLESS}, mechanisms=['cspf', 'greedy1'], repeat=4)",
    "function": f"sweep({ENDLESS}, mechanisms=[lambda _: time.sleep(3600), 'cspf'], repeat=4)",
    "plug-in": f"run({generated(2, {'time_limit': 3600})}, 'p', plugins={{'p': 'sleep 3600'}})",
    "one thread": f"run({ENDLESS}, 'cspf', set={{'link_log': 'none'}}, threads=1)",
    "forecast": "run('worth-of-a-forecast', 'forecast-price', set={'forecast.draws': 60})",
    "bound": f"run({generated(20_000, {'time_limit': 3600, 'B': 20})}, 'cspf', bound=True)",
    "audit": f"audit({ENDLESS}, 'greedy1')",
}


@pytest.mark.parametrize("work", CALLS)
def test_ctrl_c_stops_the_work_and_leaves_the_module_usable(work):
    # Only a thread that gets the GIL during the call can say that it has begun.
    script = f"""
import bidwidth, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, lambda: print("begun", flush=True)).start()
try:
    bidwidth.{CALLS[work]}
except KeyboardInterrupt:
    print("stopped", bidwidth.run("by-hand", "greedy1").summary.welfare[0])
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True
    ) as child:
        try:
            assert child.stdout.readline() == "begun\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == "stopped 25.0\n"
            assert child.returncode == 0
        finally:
            child.kill()


@pytest.mark.parametrize("mechanism", ["'greedy1'", "lambda auction: []"])
def test_python_exits_cleanly_while_a_daemon_thread_runs(mechanism):
    script = f"""
import bidwidth, threading, time
run = lambda: bidwidth.run({ENDLESS}, {mechanism}, quiet=True)
threading.Thread(target=run, daemon=True).start()
time.sleep(0.5)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_failing_function_stops_the_other_runs_of_its_study():
    def faulty(auction):
        time.sleep(0.1)
        raise LookupError

    with pytest.raises(LookupError):
        bidwidth.sweep(ENDLESS, mechanisms=[faulty, "cspf"], repeat=4)


def test_calls_from_several_threads_give_what_they_give_alone():
    def run(seed):
        return bidwidth.run(generated(3), ["greedy1-fill", by_density], seed=seed).bids

    with ThreadPoolExecutor(4) as pool:
        for seed, bids in enumerate(pool.map(run, range(8))):
            assert_same(bids, run(seed))
