"""Runs emitted programs, given as JSON on standard input, on their examples."""
import json
import sys

cases = json.load(sys.stdin.buffer)
for case in cases:
    names = {}
    exec(case["Code"], names)
    for example in case["Examples"]:
        got = names["f"](*example["In"])
        if got != example["Out"]:
            sys.exit("%s\ngives %a on %a" % (case["Code"], got, example))
print(len(cases), "programs agree")
