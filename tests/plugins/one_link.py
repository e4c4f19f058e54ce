"""Sells link 0 by the rule that its first argument names. A second names a file to log its input in."""
import json
import os
import sys

rule = sys.argv[1]
real_auctions = 0
for number, line in enumerate(sys.stdin):
    if len(sys.argv) > 2:
        with open(sys.argv[2], "a") as log:
            print(json.dumps({**json.loads(line), "pid": os.getpid()}), file=log)
    auction = json.loads(line)
    if auction["type"] != "auction":
        continue
    bids = sorted(auction["bids"], key=lambda bid: -bid["value"])
    if rule == "skips-the-highest" or (rule == "restless" and not auction["trial"]):
        bids = bids[1:]
    if rule == "sours" and real_auctions > 0:
        bids = bids[1:]
    real_auctions += not auction["trial"]
    room, winners = auction["available"][0], []
    for bid in bids:
        if bid["demand"] <= room:
            room -= bid["demand"]
            winners.append({"id": bid["id"], "route": [0], "unknown key": 1})
            if rule == "charges-the-bid" or (rule == "forgetful" and number == 1):
                winners[-1]["payment"] = bid["value"]
    print(json.dumps({"winners": winners}), flush=True)
