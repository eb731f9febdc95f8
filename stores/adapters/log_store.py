#!/usr/bin/env python3
"""A small store that speaks the line protocol of docs/reference/adapters.md, as a start for your own.

    ./cmvbt fuzz --command 'python3 stores/adapters/log_store.py' --crash

It holds its rows in a dictionary, and appends each write to a log before it answers.
Hexadecimal strings sort as their bytes do, so it never decodes them.
"""
import json
import os
import sys

LOG = os.path.join(os.environ["CMVBT_DIR"], "log")


class LogStore:
    def __init__(self):
        self.rows = {}
        self.views = {}
        self.log = open(LOG, "a+")
        self.log.seek(0)
        whole = 0
        for line in self.log:
            if line.endswith("\n"):
                self.apply(*json.loads(line))
                whole += len(line)
        # A kill may have cut the last line short, and the next write must not be joined to it.
        self.log.truncate(whole)

    def apply(self, key, value):
        if value is None:
            self.rows.pop(key, None)
        else:
            self.rows[key] = value

    def write(self, key, value):
        self.log.write(json.dumps([key, value]) + "\n")
        self.log.flush()
        self.apply(key, value)

    def compact(self):
        with open(LOG + ".new", "w") as new:
            new.writelines(json.dumps(row) + "\n" for row in self.rows.items())
        os.replace(LOG + ".new", LOG)
        self.log.close()
        self.log = open(LOG, "a")

    def answer(self, request):
        op = request["op"]
        if op == "hello":
            return {"version": "log_store.py", "durable": True, "steps": ["maintain"]}
        if op == "get":
            return {"value": self.views[request["view"]].get(request["key"])}
        if op == "scan":
            low, high = request["from"] or "", request["to"]
            rows = self.views[request["view"]].items()
            return {"rows": sorted(row for row in rows if low <= row[0] and (high is None or row[0] < high))}
        if op == "snapshot":
            self.views[request["id"]] = dict(self.rows)
            return {"view": request["id"]}
        if op in ("put", "delete"):
            self.write(request["key"], request.get("value"))
        elif op == "release":
            del self.views[request["view"]]
        elif op == "maintain":
            self.compact()
        else:
            return {"error": "no such request: " + op}
        return {}


store = LogStore()
for request in map(json.loads, sys.stdin):
    print(json.dumps({"id": request["id"], **store.answer(request)}), flush=True)
