#!/usr/bin/env python3
"""A mechanism for bidwidth: serve the best value per Mb/s first, on the fewest hops that fit.

    bidwidth run SCENARIO --plugin mine='python3 THIS_FILE'

It names only winners and routes, and bidwidth finds the payments. See docs/plugins.md.
"""
import json
import sys


def find_route(bid, arcs, room):
    """The links that join the bid's terminals, by breadth-first search, or None."""
    paths = {bid["terminals"][0]: []}
    queue = list(paths)
    for node in queue:
        for neighbour, link in arcs[node]:
            if neighbour not in paths and room[link] >= bid["demand"]:
                paths[neighbour] = paths[node] + [link]
                queue.append(neighbour)
    if all(terminal in paths for terminal in bid["terminals"]):
        return sorted({link for terminal in bid["terminals"] for link in paths[terminal]})


def allocate(bids, arcs, room):
    """Your rule goes here. For it to be truthful, a winner must still win with a better bid."""
    winners = []
    for bid in sorted(bids, key=lambda bid: -bid["value"] / bid["demand"]):
        if "max_delay" in bid or "protected" in bid:
            continue  # find_route does not support these, so such bids lose
        route = find_route(bid, arcs, room)
        if route:
            for link in route:
                room[link] = round(room[link] - bid["demand"], 6)  # bandwidth is exact to 1 b/s
            winners.append({"id": bid["id"], "route": route})
    return winners


for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "start":  # once, with the network
        arcs = {node: [] for node in message["nodes"]}
        for position, link in enumerate(message["links"]):
            arcs[link["from"]].append((link["to"], position))
            if not message["directed"]:
                arcs[link["to"]].append((link["from"], position))
    elif message["type"] == "auction":  # update no state if its "trial" is true
        print(json.dumps({"winners": allocate(message["bids"], arcs, message["available"])}), flush=True)
