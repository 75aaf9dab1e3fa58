package instance

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// This file reads VROOM's input as it stands. Its times are seconds, and its distances metres.

type vroomRequest struct {
	vroomKeys
	jobs      []vroomTask
	shipments []vroomShipment
	vehicles  []vroomVehicle
	matrices  map[string]vroomMatrices // by profile
	matrix    [][]float64              // the durations, in the older form
}

// vroomKeys holds an object's keys that are no part of VROOM's format.
type vroomKeys struct{ unknown []string }

type vroomMatrices struct {
	vroomKeys
	durations, distances, costs [][]float64
}

// vroomPlace is a position, a row of the matrices, or both.
type vroomPlace struct {
	at    vrpfss.Position
	index *int
}

func (p vroomPlace) given() bool { return p.at.Frame != vrpfss.Unplaced || p.index != nil }

// vroomTask is a job, or an end of a shipment.
type vroomTask struct {
	vroomKeys
	vroomPlace
	id, description            string
	setup, service             float64
	setupByType, serviceByType map[string]float64
	amount, delivery, pickup   []float64
	skills                     []float64
	priority                   float64
	windows                    []*vrpfss.Window
}

type vroomShipment struct {
	vroomKeys
	pickup, delivery vroomTask
	amount, skills   []float64
	priority         float64
}

type vroomVehicle struct {
	vroomKeys
	// Vehicle has the fields that mean the same here, and those of hours and fuel.
	vrpfss.Vehicle
	profile, kind, description string
	start, end                 vroomPlace
	capacity, skills           []float64
	costs                      vroomCosts
	maxTravelTime              *float64
	breaks, steps              int // how many
}

type vroomCosts struct {
	vroomKeys
	fixed, perTaskHour, perKm float64
	perHour                   *float64
}

// looksLikeVROOM looks for jobs or shipments, and no depots, among the document's own keys.
func looksLikeVROOM(data []byte) bool {
	if !bytes.Contains(data, []byte(`"jobs"`)) && !bytes.Contains(data, []byte(`"shipments"`)) {
		return false
	}
	tasks, depots, s := false, false, jsonscan.New(data)
	s.Object(func(key []byte) {
		tasks, depots = tasks || string(key) == "jobs" || string(key) == "shipments", depots || string(key) == "depots"
		s.Skip()
	})
	return tasks && !depots
}

// vroomObject lays out an object that notes the keys that it does not know.
func vroomObject[T any](keys func(*T) *vroomKeys, fields ...jsonField[T]) *jsonObject[T] {
	other := func(t *T, key string) { keys(t).unknown = append(keys(t).unknown, key) }
	return &jsonObject[T]{open: true, other: other, fields: fields}
}

// readOnly is a value that is never written.
func readOnly[V any](read func(*jsonscan.Scanner, *V)) jsonValue[V] { return jsonValue[V]{read: read} }

// jsonMap is an object with any keys.
func jsonMap[V any](item jsonValue[V]) jsonValue[map[string]V] {
	return readOnly(func(s *jsonscan.Scanner, m *map[string]V) {
		*m = make(map[string]V)
		s.Object(func(key []byte) {
			var v V
			name := string(key)
			item.read(s, &v)
			(*m)[name] = v
		})
	})
}

func scanAmount(s *jsonscan.Scanner, x *float64) {
	if *x = scanNumber(s); *x < 0 || *x > vrpfss.MaxMagnitude {
		s.Fault("%g is outside 0 to %g", *x, vrpfss.MaxMagnitude)
	}
}

var (
	vroomAmount   = readOnly(scanAmount)
	vroomOptional = readOnly(func(s *jsonscan.Scanner, x **float64) { *x = new(float64); scanAmount(s, *x) })
	vroomLoad     = jsonList(vrpfss.MaxDimensions, vroomAmount)
	vroomSkills   = jsonList(vrpfss.MaxPlaces, jsonNumber)
	vroomWindow   = readOnly(func(s *jsonscan.Scanner, w **vrpfss.Window) {
		if *w = scanWindow(s); (*w).Open < 0 || (*w).Close < (*w).Open {
			s.Fault("[%g, %g] is no window: it has to open at 0 or later, and close no sooner", (*w).Open, (*w).Close)
		}
	})
	vroomIndex = readOnly(func(s *jsonscan.Scanner, index **int) {
		if jsonLimit.read(s, index); **index < 0 {
			s.Fault("%d is negative", **index)
		}
	})
	vroomCount = readOnly(func(s *jsonscan.Scanner, n *int) { s.List(math.MaxInt, func() { s.Skip(); *n++ }) })
	// vroomID keeps every digit, as IDs have 64 bits.
	vroomID = readOnly(func(s *jsonscan.Scanner, id *string) {
		*id = strings.TrimSuffix(s.Digits(), ".0") // as data frames write it
		if _, err := strconv.ParseUint(*id, 10, 64); err != nil && *id != "" {
			s.Fault("%.40s is not a whole number from 0 up", *id)
		}
	})
	vroomPosition = readOnly(func(s *jsonscan.Scanner, at *vrpfss.Position) {
		var pair []float64
		jsonList(3, jsonNumber).read(s, &pair)
		if len(pair) != 2 || math.Abs(pair[0]) > 180 || math.Abs(pair[1]) > 90 {
			s.Fault("%v is not a longitude and a latitude, in that order", pair)
			return
		}
		*at = vrpfss.LatLon(pair[1], pair[0])
	})
)

var vroomJSON = vroomObject(func(v *vroomRequest) *vroomKeys { return &v.vroomKeys },
	bind("jobs", jsonRows(vrpfss.MaxPlaces, vroomJobJSON), func(v *vroomRequest) *[]vroomTask { return &v.jobs }),
	bind("shipments", jsonRows(vrpfss.MaxPlaces/2, vroomShipmentJSON), func(v *vroomRequest) *[]vroomShipment { return &v.shipments }),
	bind("vehicles", jsonRows(vrpfss.MaxKinds-1, vroomVehicleJSON), func(v *vroomRequest) *[]vroomVehicle { return &v.vehicles }).asRequired(),
	bind("matrices", jsonMap(vroomMatricesJSON.value()), func(v *vroomRequest) *map[string]vroomMatrices { return &v.matrices }),
	bind("matrix", jsonMatrix, func(v *vroomRequest) *[][]float64 { return &v.matrix }),
)

var vroomMatricesJSON = vroomObject(func(v *vroomMatrices) *vroomKeys { return &v.vroomKeys },
	bind("durations", jsonMatrix, func(v *vroomMatrices) *[][]float64 { return &v.durations }),
	bind("distances", jsonMatrix, func(v *vroomMatrices) *[][]float64 { return &v.distances }),
	bind("costs", jsonMatrix, func(v *vroomMatrices) *[][]float64 { return &v.costs }),
)

// vroomTaskJSON lays out the keys that all tasks have, followed by its own.
func vroomTaskJSON(own ...jsonField[vroomTask]) *jsonObject[vroomTask] {
	return vroomObject(func(v *vroomTask) *vroomKeys { return &v.vroomKeys }, append([]jsonField[vroomTask]{
		bind("id", vroomID, func(v *vroomTask) *string { return &v.id }).asRequired(),
		bind("description", jsonText, func(v *vroomTask) *string { return &v.description }),
		bind("location", vroomPosition, func(v *vroomTask) *vrpfss.Position { return &v.at }),
		bind("location_index", vroomIndex, func(v *vroomTask) **int { return &v.index }),
		bind("setup", vroomAmount, func(v *vroomTask) *float64 { return &v.setup }),
		bind("service", vroomAmount, func(v *vroomTask) *float64 { return &v.service }),
		bind("setup_per_type", jsonMap(vroomAmount), func(v *vroomTask) *map[string]float64 { return &v.setupByType }),
		bind("service_per_type", jsonMap(vroomAmount), func(v *vroomTask) *map[string]float64 { return &v.serviceByType }),
		bind("time_windows", jsonList(vrpfss.MaxWindows, vroomWindow), func(v *vroomTask) *[]*vrpfss.Window { return &v.windows }),
	}, own...)...)
}

var vroomJobJSON = vroomTaskJSON(
	bind("amount", vroomLoad, func(v *vroomTask) *[]float64 { return &v.amount }),
	bind("delivery", vroomLoad, func(v *vroomTask) *[]float64 { return &v.delivery }),
	bind("pickup", vroomLoad, func(v *vroomTask) *[]float64 { return &v.pickup }),
	bind("skills", vroomSkills, func(v *vroomTask) *[]float64 { return &v.skills }),
	bind("priority", vroomAmount, func(v *vroomTask) *float64 { return &v.priority }),
)

var vroomShipmentJSON = vroomObject(func(v *vroomShipment) *vroomKeys { return &v.vroomKeys },
	bind("pickup", vroomTaskJSON().value(), func(v *vroomShipment) *vroomTask { return &v.pickup }).asRequired(),
	bind("delivery", vroomTaskJSON().value(), func(v *vroomShipment) *vroomTask { return &v.delivery }).asRequired(),
	bind("amount", vroomLoad, func(v *vroomShipment) *[]float64 { return &v.amount }),
	bind("skills", vroomSkills, func(v *vroomShipment) *[]float64 { return &v.skills }),
	bind("priority", vroomAmount, func(v *vroomShipment) *float64 { return &v.priority }),
)

var vroomVehicleJSON = vroomObject(func(v *vroomVehicle) *vroomKeys { return &v.vroomKeys }, append([]jsonField[vroomVehicle]{
	bind("id", vroomID, func(v *vroomVehicle) *string { return &v.ID }).asRequired(),
	bind("profile", jsonText, func(v *vroomVehicle) *string { return &v.profile }),
	bind("type", jsonText, func(v *vroomVehicle) *string { return &v.kind }),
	bind("description", jsonText, func(v *vroomVehicle) *string { return &v.description }),
	bind("start", vroomPosition, func(v *vroomVehicle) *vrpfss.Position { return &v.start.at }),
	bind("start_index", vroomIndex, func(v *vroomVehicle) **int { return &v.start.index }),
	bind("end", vroomPosition, func(v *vroomVehicle) *vrpfss.Position { return &v.end.at }),
	bind("end_index", vroomIndex, func(v *vroomVehicle) **int { return &v.end.index }),
	bind("capacity", vroomLoad, func(v *vroomVehicle) *[]float64 { return &v.capacity }),
	bind("costs", vroomCostsJSON.value(), func(v *vroomVehicle) *vroomCosts { return &v.costs }),
	bind("skills", vroomSkills, func(v *vroomVehicle) *[]float64 { return &v.skills }),
	bind("time_window", vroomWindow, func(v *vroomVehicle) **vrpfss.Window { return &v.Shift }),
	bind("breaks", vroomCount, func(v *vroomVehicle) *int { return &v.breaks }),
	bind("max_tasks", vroomIndex, func(v *vroomVehicle) **int { return &v.MaxCustomers }),
	bind("max_travel_time", vroomOptional, func(v *vroomVehicle) **float64 { return &v.maxTravelTime }),
	bind("steps", vroomCount, func(v *vroomVehicle) *int { return &v.steps }),
}, ownVehicleKeys("speed_factor", "max_distance", "hours",
	"tank", "reserve", "consumption", "load_consumption", "start_fuel", "end_fuel", "min_purchase", "fuel_value", "stop_cost")...)...)

// ownVehicleKeys reads some keys as problem JSON does. VROOM ignores those of hours and
// fuel, so one request serves both programs.
func ownVehicleKeys(keys ...string) (fields []jsonField[vroomVehicle]) {
	for _, key := range keys {
		read := vehicleJSON.fields[vehicleJSON.index(key)].read
		fields = append(fields, jsonField[vroomVehicle]{key: key, read: func(s *jsonscan.Scanner, v *vroomVehicle) { read(s, &v.Vehicle) }})
	}
	return fields
}

var vroomCostsJSON = vroomObject(func(v *vroomCosts) *vroomKeys { return &v.vroomKeys },
	bind("fixed", vroomAmount, func(v *vroomCosts) *float64 { return &v.fixed }),
	bind("per_hour", vroomOptional, func(v *vroomCosts) **float64 { return &v.perHour }),
	bind("per_task_hour", vroomAmount, func(v *vroomCosts) *float64 { return &v.perTaskHour }),
	bind("per_km", vroomAmount, func(v *vroomCosts) *float64 { return &v.perKm }),
)
