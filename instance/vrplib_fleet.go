package instance

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// This file reads the sections of PyVRP's dialect that have a row for each vehicle.

// benchmarkVehicle is one of the vehicles that a file lists.
type benchmarkVehicle struct {
	capacity, fixedCost, perDistance, longest, farthest *float64 // nil unless its section gives it
	mostReloads                                         *int
	depot                                               int   // a node's index
	allowed, reloads                                    []int // likewise, in order; allowed is nil for all
}

// maxListedVehicles bounds the memory that a false VEHICLES can reserve.
const maxListedVehicles = 100_000

// fleetSection reads a section with a row for each vehicle, and reports whether the key is one.
func (f *vrplibFile) fleetSection(key string) bool {
	amount := func(what string, field func(*benchmarkVehicle) **float64) {
		f.vehicleRows(key, func(v *benchmarkVehicle) {
			*field(v) = vrpfss.Float(f.amount("the "+what, f.columns(2, "vehicle and "+what)[1]))
		})
	}
	switch key {
	case "CAPACITY_SECTION":
		amount("capacity", func(v *benchmarkVehicle) **float64 { return &v.capacity })
	case "VEHICLES_FIXED_COST_SECTION":
		amount("cost", func(v *benchmarkVehicle) **float64 { return &v.fixedCost })
	case "VEHICLES_UNIT_DISTANCE_COST_SECTION":
		amount("cost", func(v *benchmarkVehicle) **float64 { return &v.perDistance })
	case "VEHICLES_MAX_DURATION_SECTION":
		amount("duration", func(v *benchmarkVehicle) **float64 { return &v.longest })
	case "VEHICLES_MAX_DISTANCE_SECTION":
		amount("distance", func(v *benchmarkVehicle) **float64 { return &v.farthest })
	case "VEHICLES_MAX_RELOADS_SECTION":
		f.vehicleRows(key, func(v *benchmarkVehicle) {
			v.mostReloads = vrpfss.Int(f.whole("the number of reloads", f.columns(2, "vehicle and reloads")[1], 0, vrpfss.MaxPlaces))
		})
	case "VEHICLES_RELOAD_DEPOT_SECTION":
		f.vehicleRows(key, func(v *benchmarkVehicle) { v.reloads = f.listedNodes() })
	case "VEHICLES_DEPOT_SECTION":
		f.vehicleRows(key, func(v *benchmarkVehicle) {
			v.depot = f.whole("node", f.columns(2, "vehicle and depot")[1], 1, len(f.nodes)) - 1
		})
	case "VEHICLES_ALLOWED_CLIENTS_SECTION":
		f.vehicleRows(key, func(v *benchmarkVehicle) { v.allowed = f.listedNodes() })
	default:
		return false
	}
	return true
}

// listedNodes returns the indices of the nodes that follow a vehicle's number, in order.
func (f *vrplibFile) listedNodes() []int {
	nodes := []int{}
	for _, word := range strings.Fields(f.line)[1:] {
		nodes = append(nodes, f.whole("node", word, 1, len(f.nodes))-1)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// vehicleRows reads lines that each begin with a vehicle's number, one for every vehicle.
func (f *vrplibFile) vehicleRows(key string, read func(*benchmarkVehicle)) {
	count := f.vehicle.Count
	switch {
	case count == 0:
		f.fail("VEHICLES must come before %s", key)
		return
	case count > maxListedVehicles:
		f.fail("%s may list at most %d vehicles", key, maxListedVehicles)
		return
	case f.fleet == nil:
		f.fleet = slices.Repeat([]benchmarkVehicle{{depot: -1}}, count)
	}
	listed, rows := make([]bool, count), 0
	for f.next(); f.atNumbers(); f.next() {
		i := f.whole("vehicle", strings.Fields(f.line)[0], 1, count) - 1
		if listed[i] {
			f.fail("vehicle %d appears twice in %s", i+1, key)
		}
		if f.err == nil {
			read(&f.fleet[i])
		}
		listed[i], rows = true, rows+1
	}
	f.expect(key, rows, count)
}

// listedKinds gives a problem a kind for each run of equal vehicles, so that its
// vehicles count up as the file's do. It is named after the run's first.
func (b *benchmark) listedKinds(p *vrpfss.Problem) error {
	customers := make(map[int]*vrpfss.Customer) // by node
	for i, n := range b.nodes {
		if n.role == customerNode {
			customers[i] = &p.Customers[len(customers)]
		}
	}
	for i, listed := range b.fleet {
		if i > 0 && reflect.DeepEqual(listed, b.fleet[i-1]) {
			p.Vehicles[len(p.Vehicles)-1].Count++
			continue
		}
		v, err := b.listedKind(listed, len(p.Depots))
		if err != nil {
			return fmt.Errorf("vehicle %d %w", i+1, err)
		}
		v.ID = "truck-" + strconv.Itoa(i+1)
		p.Vehicles = append(p.Vehicles, v)
		for _, node := range listed.allowed {
			c := customers[node]
			if c == nil {
				return fmt.Errorf("vehicle %d is allowed node %d, which is no customer", i+1, node+1)
			}
			c.Vehicles = append(c.Vehicles, v.ID)
		}
	}
	for i := range p.Customers {
		if c := &p.Customers[i]; b.fleet[0].allowed != nil && c.Vehicles == nil {
			return fmt.Errorf("no vehicle is allowed node %s", c.ID)
		} else if len(c.Vehicles) == len(p.Vehicles) {
			c.Vehicles = nil
		}
	}
	return nil
}

func (b *benchmark) listedKind(listed benchmarkVehicle, depots int) (vrpfss.Vehicle, error) {
	switch {
	case listed.depot < 0 && depots > 1:
		return vrpfss.Vehicle{}, fmt.Errorf("could start at any of %d depots: VEHICLES_DEPOT_SECTION is missing", depots)
	case listed.depot < 0:
		listed.depot = slices.IndexFunc(b.nodes, func(n benchmarkNode) bool { return n.role == depotNode })
	case b.nodes[listed.depot].role != depotNode:
		return vrpfss.Vehicle{}, fmt.Errorf("starts at node %d, which is no depot", listed.depot+1)
	}
	v := b.vehicleAt(b.nodes[listed.depot])
	v.Count = 1
	if listed.capacity != nil {
		v.Capacity = vrpfss.Load{*listed.capacity}
	}
	if listed.fixedCost != nil {
		v.FixedCost = *listed.fixedCost
	}
	if listed.perDistance != nil {
		v.CostPerDistance = *listed.perDistance
	}
	v.MaxDuration, v.MaxDistance = cmp.Or(listed.longest, v.MaxDuration), cmp.Or(listed.farthest, v.MaxDistance)
	v.MaxReloads = cmp.Or(listed.mostReloads, v.MaxReloads)
	for _, node := range listed.reloads {
		if b.nodes[node].role != depotNode {
			return vrpfss.Vehicle{}, fmt.Errorf("reloads at node %d, which is no depot", node+1)
		}
		v.ReloadAt = append(v.ReloadAt, b.nodes[node].ID)
	}
	return v, nil
}
