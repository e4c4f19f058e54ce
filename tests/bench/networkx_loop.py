"""First come, first served on the fewest hops, as a user of NetworkX would write it.

Usage: networkx_loop.py LINKS.csv LOG.csv. Prints the number of requests that it accepts.
"""

import csv
import heapq
import sys
from itertools import pairwise

import networkx as nx


def replay(links_file, log_file):
    graph = nx.Graph()
    with open(links_file, newline="") as links:
        for link in csv.DictReader(links):
            graph.add_edge(link["from"], link["to"], room=float(link["capacity"]))
    departures, accepted = [], 0
    with open(log_file, newline="") as log:
        for request in csv.DictReader(log):
            now, demand = float(request["arrival"]), float(request["demand"])
            while departures and departures[0][0] <= now:
                _, held, path = heapq.heappop(departures)
                for ends in pairwise(path):
                    graph.edges[ends]["room"] += held
            with_room = nx.subgraph_view(
                graph, filter_edge=lambda a, b, demand=demand: graph[a][b]["room"] >= demand
            )
            try:
                path = nx.shortest_path(with_room, *request["terminals"].split())
            except nx.NetworkXNoPath:
                continue
            for ends in pairwise(path):
                graph.edges[ends]["room"] -= demand
            heapq.heappush(departures, (now + float(request["duration"]), demand, path))
            accepted += 1
    return accepted


if __name__ == "__main__":
    print(replay(*sys.argv[1:]))
