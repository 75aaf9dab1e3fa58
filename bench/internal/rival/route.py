"""Routes one task with PyVRP, OR-Tools or VROOM: JSON in, JSON out. See task.go for both.

The clock starts once the router has its data, so Python's own slowness is not
counted against it.
"""

import json
import sys
import time


def with_pyvrp(task):
    import numpy as np
    import pyvrp

    depot, *customers = task["sites"]
    distances = np.array(task["distances"])

    def hours(site):
        return {"tw_early": site["open"], "tw_late": site["close"]} if task["durations"] else {}

    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in task["sites"]],
        clients=[
            pyvrp.Client(i, delivery=[c["demand"]], service_duration=c["service"], **hours(c))
            for i, c in enumerate(customers, 1)
        ],
        depots=[pyvrp.Depot(0, **hours(depot))],
        vehicle_types=[
            pyvrp.VehicleType(task["vehicles"], [task["capacity"]], fixed_cost=task["fixed_cost"], **hours(depot))
        ],
        distance_matrices=[distances],
        duration_matrices=[np.array(task["durations"]) if task["durations"] else np.zeros_like(distances)],
    )
    began = time.perf_counter()
    result = pyvrp.solve(
        data, lambda _: time.perf_counter() - began > task["seconds"], seed=task["seed"], collect_stats=False
    )
    routes = result.best.routes() if result.is_feasible() else []
    return [[visit.idx + 1 for visit in route if visit.is_client()] for route in routes], began


def with_ortools(task):
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2 as enums

    sites, vehicles = task["sites"], task["vehicles"]
    shipments, loads = task["shipments"] or [], [s["demand"] for s in sites]
    for s in shipments:
        loads[s["from"]], loads[s["to"]] = s["amount"], -s["amount"]
    if vehicles == len(sites) - 1 and not shipments:  # idle vehicles slow it down
        vehicles = min(vehicles, 5 + 2 * sum(s["demand"] for s in sites) // max(task["capacity"], 1))
    manager = pywrapcp.RoutingIndexManager(len(sites), vehicles, 0)
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(task["distances"]))
    model.SetFixedCostOfAllVehicles(task["fixed_cost"])
    model.AddVectorDimension(loads, task["capacity"], True, "load")

    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = enums.FirstSolutionStrategy.SAVINGS
    settings.local_search_metaheuristic = enums.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.time_limit.FromMilliseconds(int(1000 * task["seconds"]))
    if task["durations"]:
        settings.first_solution_strategy = enums.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
        transit = [[site["service"] + d for d in row] for site, row in zip(sites, task["durations"])]
        model.AddDimension(model.RegisterTransitMatrix(transit), sites[0]["close"], sites[0]["close"], False, "time")
        clock = model.GetDimensionOrDie("time")
        for i in range(model.Size()):
            site = sites[manager.IndexToNode(i)]
            clock.CumulVar(i).SetRange(site["open"], min(site["close"], sites[0]["close"]))
    if shipments:
        settings.first_solution_strategy = enums.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    for s in shipments:
        model.AddPickupAndDelivery(manager.NodeToIndex(s["from"]), manager.NodeToIndex(s["to"]))

    began = time.perf_counter()
    solution = model.SolveWithParameters(settings)
    routes = []
    for vehicle in range(vehicles if solution else 0):
        route, i = [], model.Start(vehicle)
        while not model.IsEnd(i := solution.Value(model.NextVar(i))):
            route.append(manager.IndexToNode(i))
        if route:
            routes.append(route)
    return routes, began


def with_vroom(task):
    import datetime

    import vroom

    sites, shipments = task["sites"], task["shipments"] or []

    def visit(i):
        windows = [vroom.TimeWindow(sites[i]["open"], min(sites[i]["close"], 2**32 - 1))] if task["durations"] else []
        return {"id": i, "location": i, "default_service": sites[i]["service"], "time_windows": windows}

    problem = vroom.Input()
    problem.set_durations_matrix("car", task["durations"] or task["distances"])
    problem.set_costs_matrix("car", task["distances"])
    shift = {"time_window": visit(0)["time_windows"][0]} if task["durations"] else {}
    fixed = min(task["fixed_cost"], 2**31 // task["vehicles"])  # its costs have 32 bits
    for k in range(task["vehicles"]):
        problem.add_vehicle(vroom.Vehicle(k, start=0, end=0, capacity=[task["capacity"]], costs=vroom.VehicleCosts(fixed), **shift))
    for s in shipments:
        problem.add_shipment(vroom.ShipmentStep(**visit(s["from"])), vroom.ShipmentStep(**visit(s["to"])), vroom.Amount([s["amount"]]))
    for i in sorted(set(range(1, len(sites))) - {s[end] for s in shipments for end in ("from", "to")}):
        problem.add_job(vroom.Job(**visit(i), delivery=[sites[i]["demand"]]))

    began = time.perf_counter()
    solution = problem.solve(exploration_level=5, nb_threads=task["workers"], timeout=datetime.timedelta(seconds=task["seconds"]))
    steps = solution.routes
    visits = steps[~steps["type"].isin(["start", "end"])]
    return [[int(i) for i in route["location_index"]] for _, route in visits.groupby("vehicle_id")], began


if __name__ == "__main__":
    routes, began = {"pyvrp": with_pyvrp, "ortools": with_ortools, "vroom": with_vroom}[sys.argv[1]](json.load(sys.stdin))
    json.dump({"routes": routes, "seconds": time.perf_counter() - began}, sys.stdout)
