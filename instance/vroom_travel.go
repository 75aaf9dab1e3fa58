package instance

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// VROOM prices the time spent driving, where a problem prices distance and a route's whole
// duration. The two agree wherever distance can stand for driving time.

// What is assumed of the roads where a request has no matrices.
const (
	usualDetour = 1.3
	usualSpeed  = 50.0 // km/h
)

const secondsPerHour = 3600

// yardstick is what a problem's distances measure.
type yardstick int

const (
	straightKilometres yardstick = iota // at one speed
	roadKilometres
	drivingSeconds
	givenCosts
)

func (x *vroomImport) addTravel(byPosition bool) {
	m, path := x.chooseMatrices()
	if m.durations == nil || byPosition {
		x.measureStraight(m)
		x.addCosts(straightKilometres)
		return
	}
	lengths, scale, yard := m.durations, 1.0, drivingSeconds
	switch {
	case m.costs != nil:
		lengths, yard = m.costs, givenCosts
		x.notes.add(path+"costs", "stands in for the distances, so a plan's distance is its cost of driving")
	case m.distances != nil:
		lengths, scale, yard = m.distances, 1000, roadKilometres
	default:
		x.notes.add(path+"durations", "stands in for the distances, so a plan's distance is its seconds of driving")
	}
	x.startAnywhere()
	x.checkIndices(path, m)
	if len(x.faults) == 0 {
		x.p.Travel = vrpfss.Travel{Distances: x.expand(lengths, scale), Durations: x.expand(m.durations, 1)}
		x.addCosts(yard)
	}
}

// chooseMatrices returns those of the first vehicle's profile, with their path.
func (x *vroomImport) chooseMatrices() (m vroomMatrices, path string) {
	profile := func(v vroomVehicle) string { return cmp.Or(v.profile, "car") }
	first := profile(x.vehicles[0])
	m, path = x.matrices[first], fmt.Sprintf("matrices.%.60s.", first)
	x.noteKeys(path, m.vroomKeys)
	switch {
	case m.durations != nil:
	case x.matrix != nil:
		m.durations, path = x.matrix, "matrix: its "
	case m.distances != nil || m.costs != nil:
		x.unmodelled.add(path+"durations", "is missing, so the profile's other matrices are not used")
		m = vroomMatrices{}
	case len(x.matrices) > 0:
		x.notes.add("matrices", fmt.Sprintf("has no profile %.60q, but only %.200q", first, slices.Sorted(maps.Keys(x.matrices))))
	}
	for i, v := range x.vehicles {
		if profile(v) != first {
			x.unmodelled.add(fmt.Sprintf("vehicles[%d].profile", i),
				fmt.Sprintf("roads that differ by vehicle are not modelled, so all drive as %.60q does", first))
		}
	}
	return m, path
}

// startAnywhere gives the vehicles with no start a depot that is at no distance from any task.
func (x *vroomImport) startAnywhere() {
	const anywhere = "anywhere"
	for i, v := range x.vehicles {
		if v.start.given() {
			continue
		}
		if depots := len(x.p.Depots); x.p.Depots[depots-1].ID != anywhere {
			x.p.Depots, x.places = append(x.p.Depots, vrpfss.Depot{ID: anywhere}), slices.Insert(x.places, depots, pathPlace{})
		}
		x.p.Vehicles[i].Start = anywhere
	}
}

func (x *vroomImport) checkIndices(path string, m vroomMatrices) {
	side := len(m.durations)
	for i, matrix := range [][][]float64{m.durations, m.distances, m.costs} {
		if matrix != nil && (len(matrix) != side || slices.ContainsFunc(matrix, func(row []float64) bool { return len(row) != side })) {
			x.fault(path+[]string{"durations", "distances", "costs"}[i], "is not a square of %d by %d", side, side)
		}
	}
	for _, place := range x.places {
		switch {
		case place.path == "":
		case place.index == nil:
			x.fault(place.path+"_index", "is needed, as there are matrices")
		case *place.index >= side:
			x.fault(place.path+"_index", "%d is past the matrices, whose last row is %d", *place.index, side-1)
		}
	}
	if n := len(x.places); n > max(maxComputedSide, side+1) {
		x.fault("", "%d tasks and depots need a matrix of their own, whose limit is %d", n, maxComputedSide)
	}
}

// expand returns a matrix over the problem's places, divided by a scale.
func (x *vroomImport) expand(matrix [][]float64, scale float64) [][]float64 {
	rows := make([][]float64, len(x.places))
	for i, from := range x.places {
		rows[i] = make([]float64, len(rows))
		for j, to := range x.places {
			if from.index != nil && to.index != nil && i != j {
				rows[i][j] = matrix[*from.index][*to.index] / scale
			}
		}
	}
	return rows
}

// measureStraight has the problem measure straight lines, as any matrices suggest.
func (x *vroomImport) measureStraight(m vroomMatrices) {
	for _, place := range x.places {
		switch {
		case place.at.Frame != vrpfss.Unplaced:
		case m.durations != nil:
			x.fault(place.path, "is needed to measure the way to places that the matrices lack, such as stations")
		default:
			x.fault(place.path, "is needed, as there are no matrices")
		}
	}
	if len(x.faults) > 0 {
		return
	}
	for i, v := range x.vehicles {
		if !v.start.given() {
			x.unmodelled.add(fmt.Sprintf("vehicles[%d].start", i), "starting anywhere needs matrices, so the vehicle starts at its end")
		}
	}
	x.p.Travel.Metric = vrpfss.Haversine
	detour, speed, basis := usualDetour, usualSpeed, "there are no matrices, so"
	if straight, metres, seconds := x.sumLegs(m); straight > 0 && seconds > 0 {
		if metres > 0 {
			detour = metres / 1000 / straight
		}
		speed, basis = detour*straight/seconds*secondsPerHour, "the matrices lack the places to be added, so on their average,"
	}
	x.p.Travel.DetourFactor, x.p.Travel.Speed = detour, speed/secondsPerHour
	x.notes.add("", fmt.Sprintf("%s roads are taken to be straight lines times %.3g, driven at %.3g km/h", basis, detour, speed))
}

// sumLegs adds up the legs between some of the places: in a straight line, and by the matrices.
func (x *vroomImport) sumLegs(m vroomMatrices) (straight, metres, seconds float64) {
	const sample = 200
	cell := func(matrix [][]float64, a, b pathPlace) float64 {
		if a.index == nil || b.index == nil || *a.index >= len(matrix) || *b.index >= len(matrix[*a.index]) {
			return math.Inf(1)
		}
		return matrix[*a.index][*b.index]
	}
	net, step := network.New(&vrpfss.Problem{Depots: x.p.Depots, Customers: x.p.Customers}), 1+len(x.places)/sample
	for i := 0; i < len(x.places); i += step {
		for j := 0; j < len(x.places); j += step {
			time, distance := cell(m.durations, x.places[i], x.places[j]), 0.0
			if m.distances != nil {
				distance = cell(m.distances, x.places[i], x.places[j])
			}
			if !math.IsInf(time+distance, 1) {
				straight, metres, seconds = straight+net.Distance(network.Node(1+i), network.Node(1+j)), metres+distance, seconds+time
			}
		}
	}
	return straight, metres, seconds
}

// addCosts gives the vehicles their rates and their limits, in terms of the problem's distances.
func (x *vroomImport) addCosts(yard yardstick) {
	for i, given := range x.vehicles {
		v, at := &x.p.Vehicles[i], fmt.Sprintf("vehicles[%d].", i)
		perSecond := *cmp.Or(given.costs.perHour, vrpfss.Float(secondsPerHour)) / secondsPerHour
		if inKilometres := yard == straightKilometres || yard == roadKilometres; inKilometres {
			v.CostPerDistance = given.costs.perKm
			if v.MaxDistance != nil {
				v.MaxDistance = vrpfss.Float(*v.MaxDistance / 1000)
			}
		} else {
			x.dropKilometres(at, v, given)
		}
		// speed is the distance that stands for a second of driving.
		switch speed := cmp.Or(x.p.Travel.Speed, 1) * cmp.Or(v.SpeedFactor, 1); yard {
		case straightKilometres, drivingSeconds:
			v.CostPerDistance += perSecond / speed
			if limit := given.maxTravelTime; limit != nil {
				v.MaxDistance = vrpfss.Float(min(*limit*speed, *cmp.Or(v.MaxDistance, vrpfss.Float(vrpfss.MaxMagnitude))))
			}
			given.maxTravelTime = nil
		case roadKilometres:
			if v.CostPerTime = perSecond; perSecond > 0 {
				x.notes.add(at+"costs.per_hour", "is paid for a route's whole duration, and so for service and waiting too")
			}
		case givenCosts:
			v.CostPerDistance = 1
		}
		if limit := given.maxTravelTime; limit != nil {
			v.Hours = cmp.Or(v.Hours, new(vrpfss.Hours))
			v.Hours.MaxDrive = min(max(*limit, 0.5), v.Hours.Resolved(x.p.TimeUnit).MaxDrive) // its times are whole seconds
		}
		if given.costs.perTaskHour > 0 {
			x.unmodelled.add(at+"costs.per_task_hour", "a cost of service time by itself is not modelled, so it is left out")
		}
	}
}

// dropKilometres takes from a vehicle what needs distances, where there are none.
func (x *vroomImport) dropKilometres(at string, v *vrpfss.Vehicle, given vroomVehicle) {
	const lacking = "is not used, as the problem's distances are not in metres: give matrices of distances and durations, and none of costs"
	if given.costs.perKm > 0 {
		x.unmodelled.add(at+"costs.per_km", lacking)
	}
	if v.MaxDistance != nil {
		x.unmodelled.add(at+"max_distance", lacking)
	}
	if v.Consumption+v.LoadConsumption > 0 {
		x.unmodelled.add(at+"consumption", lacking)
	}
	v.MaxDistance, v.Consumption, v.LoadConsumption = nil, 0, 0
}

// dearestTrip returns about the most that a route for one task can cost.
func (x *vroomImport) dearestTrip() (cost float64) {
	net := network.New(x.p)
	var longest network.Road
	first, last := math.Inf(1), 0.0
	for v := network.Node(1); v < net.Len; v++ {
		for _, r := range []network.Road{net.Road(1, v), net.Road(v, 1)} {
			if r.Exists() {
				longest.Distance, longest.Duration = max(longest.Distance, r.Distance), max(longest.Duration, r.Duration+net.Service(v))
			}
		}
		if opens := net.Time(v).Earliest; opens > 0 {
			first, last = min(first, opens), max(last, opens)
		}
	}
	for _, k := range net.Kinds {
		time := 4*longest.Duration*k.Roads.Slowness + max(0, last-first)
		cost = max(cost, k.FixedCost+4*longest.Distance*k.CostPerDistance+time*k.CostPerTime+k.Tank*k.FuelValue)
	}
	return math.Ceil(cost)
}
