"""Prints a history of a tiny multiversion map. Try: python3 record.py | ./cmvbt check -"""
import json, time

def log(start, **fields):
    print(json.dumps({**fields, "start": start, "end": time.monotonic_ns()}))

versions = [{}]  # The map under test: one dict per version.
for n in range(100):
    key, start = n % 7, time.monotonic_ns()
    versions.append({**versions[-1], key: n})
    log(start, op="put", key=key, value=n, applied=True, version=n + 1, previous=versions[-2].get(key))
    log(time.monotonic_ns(), op="scan", snapshot="latest", version=n + 1, rows=sorted(versions[-1].items()))
