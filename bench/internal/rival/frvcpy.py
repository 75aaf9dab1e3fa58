"""Times frvcpy on fixed routes: reads an instance's path and the routes as JSON, and writes the results so."""
import contextlib
import json
import sys
import time

from frvcpy import solver, translator

task = json.load(sys.stdin)
with contextlib.redirect_stdout(sys.stderr):  # it prints its warnings
    instance = translator.translate(task["path"])
    solvers = [solver.Solver(instance, [0, *route, 0], instance["max_q"]) for route in task["routes"]]
    began = time.perf_counter()
    durations = [s.solve()[0] for s in solvers]
json.dump({"seconds": time.perf_counter() - began, "durations": durations}, sys.stdout)
