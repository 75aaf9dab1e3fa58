"""Times frvcpy on fixed routes: reads an instance's path and the routes as JSON, and writes the results so."""
import json
import sys
import time

from frvcpy import solver, translator

task = json.load(sys.stdin)
instance = translator.translate(task["path"], depot_charging=False)
solvers = [solver.Solver(instance, [0, *route, 0], instance["max_q"]) for route in task["routes"]]
began = time.perf_counter()
durations = [s.solve()[0] for s in solvers]
json.dump({"seconds": time.perf_counter() - began, "durations": durations}, sys.stdout)
