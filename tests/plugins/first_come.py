"""A plug-in that reads the calendar of one link, and books each bid as early as it fits."""

import json
import sys


def rounds_for(bid, room_in):
    """The earliest rounds with room, in a row unless the bid may pause. Empty if too few have."""
    rounds = []
    for number in range(bid["first_round"], bid["last_round"] + 1):
        if room_in(number) >= bid["demand"]:
            rounds.append(number)
        elif not bid.get("pausable"):
            rounds = []
        if len(rounds) == bid["rounds"]:
            return rounds
    return []


def book(auction):
    taken = {}

    def room_in(number):
        row = [row for row in auction["calendar"] if row["round"] <= number][-1]
        return row["available"][0] - taken.get(number, 0)

    for bid in auction["bids"]:
        rounds = rounds_for(bid, room_in)
        for number in rounds:
            taken[number] = taken.get(number, 0) + bid["demand"]
        if rounds:
            holds = [{"first_round": n, "last_round": n, "route": [0]} for n in rounds]
            yield {"id": bid["id"], "holds": holds}


for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "auction":
        print(json.dumps({"winners": list(book(message))}), flush=True)
