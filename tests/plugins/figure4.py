"""Figure 4 of Briest, Krysta and Vöcking as a plug-in, for pairs. It names no payments."""
import heapq
import json
import math
import sys


def cheapest_paths(source, arcs, price):
    found = {}
    heap = [(0.0, source, ())]
    while heap:
        cost, node, path = heapq.heappop(heap)
        if node not in found:
            found[node] = cost, path
            for neighbour, link in arcs[node]:
                if neighbour not in found and link in price:
                    heapq.heappush(heap, (cost + price[link], neighbour, path + (link,)))
    return found


def allocate(bids, arcs, available, unit):
    b = {link: room / unit for link, room in enumerate(available) if room > unit}
    limit = math.exp(min(b.values()) - 1) * len(b)
    y = {link: 1 / b[link] for link in b}
    winners = []
    while sum(b[link] * y[link] for link in b) < limit:
        paths = {source: cheapest_paths(source, arcs, y) for source in {bid["terminals"][0] for bid in bids}}
        offers = [(bid, *paths[bid["terminals"][0]].get(bid["terminals"][1], (math.inf, ()))) for bid in bids]
        best, _, path = max(offers, key=lambda offer: offer[0]["value"] / offer[0]["demand"] / offer[1], default=(None, 0, ()))
        if not path:
            break
        bids.remove(best)
        winners.append({"id": best["id"], "route": path})
        for link in path:
            y[link] *= limit ** (best["demand"] / unit / (b[link] - 1))
    return winners


start = json.loads(sys.stdin.readline())
arcs = {node: [] for node in start["nodes"]}
for position, link in enumerate(start["links"]):
    arcs[link["from"]].append((link["to"], position))
    if not start["directed"]:
        arcs[link["to"]].append((link["from"], position))
for line in sys.stdin:
    auction = json.loads(line)
    print(json.dumps({"winners": allocate(auction["bids"], arcs, auction["available"], start["max_demand"])}), flush=True)
