package network

import (
	"errors"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// coverage gives each field of a problem its feature. A new field belongs in Core
// only if every solver models it.
var coverage = map[Feature][]string{
	Core: {
		"Problem.Name", "Problem.StationOncePerRoute", "Problem.TimeUnit", "Problem.StartTime", "Problem.OmittedStations", "Travel.OffRoad",
		"Travel.Metric", "Travel.DetourFactor", "Travel.Speed", "Travel.Distances", "Travel.Durations",
		"Position.Frame", "Position.X", "Position.Y", "Window.Open", "Window.Close",
		"Depot.ID", "Depot.Name", "Customer.ID", "Customer.Name", "Customer.Demand", "Customer.Service",
		"Station.ID", "Station.Name", "Station.Price", "Station.Service",
		"Vehicle.ID", "Vehicle.Count", "Vehicle.Unlimited", "Vehicle.Tank", "Vehicle.Reserve", "Vehicle.Consumption",
		"Vehicle.EndFuel", "Vehicle.FuelValue", "Vehicle.CostPerDistance", "Vehicle.FixedCost", "Vehicle.StopCost",
		"Problem.Travel", "Problem.Vehicles", "Problem.Depots", "Problem.Customers", "Problem.Stations",
		"Depot.At", "Customer.At", "Station.At",
	},
	MustUse:           {"Vehicle.MustUse"},
	SeveralDimensions: {"Vehicle.Capacity"},
	StartBelowReserve: {"Vehicle.StartFuel"},
	StartDepots:       {"Vehicle.Start"},
	EndDepots:         {"Vehicle.End"},
	OpenRoutes:        {"Vehicle.Open"},
	Shifts:            {"Vehicle.Shift"},
	MaxDuration:       {"Vehicle.MaxDuration"},
	CostPerTime:       {"Vehicle.CostPerTime"},
	MinPurchase:       {"Vehicle.MinPurchase"},
	LoadConsumption:   {"Vehicle.LoadConsumption"},
	Windows:           {"Customer.Window"},
	AllowedVehicles:   {"Customer.Vehicles"},
	OptionalCustomers: {"Customer.SkipCost"},
	Pickups:           {"Customer.Pickup"},
	Shipments:         {"Customer.DeliverTo"},
	Releases:          {"Customer.Release"},
	Reloads:           {"Vehicle.ReloadAt"},
	MaxReloads:        {"Vehicle.MaxReloads"},
	MaxCustomers:      {"Vehicle.MaxCustomers"},
	MaxDistance:       {"Vehicle.MaxDistance"},
	SpeedFactors:      {"Vehicle.SpeedFactor"},
	LatestDeparture:   {"Vehicle.LatestDeparture"},
	DepotService:      {"Depot.Service"},
	DriversHours: {
		"Vehicle.Hours", "Hours.Rules", "Hours.Break", "Hours.DriveBeforeBreak", "Hours.SpanBeforeBreak", "Hours.Rest", "Hours.DriveBeforeRest",
		"Hours.SpanBeforeRest", "Hours.MaxDrive", "Hours.MaxWork", "Hours.SpansLimitWork", "Hours.WorkCountsAsBreak", "Hours.Used",
		"Clocks.DriveSinceBreak", "Clocks.SpanSinceBreak", "Clocks.DriveSinceRest", "Clocks.SpanSinceRest",
	},
	CustomerOpenings: {"Customer.Opening", "Opening.Windows", "Opening.Repeat"},
	StationOpenings:  {"Station.Opening"},
	Fuels:            {"Vehicle.Fuel"},
	NamedPrices:      {"Station.Prices"},
	VehicleFillRates: {"Vehicle.FillRate", "FillStep.Level", "FillStep.Rate"},
	StationFillRates: {"Station.FillRate"},
	Unattended:       {"Station.Unattended"},
	UnderWay:         {"Vehicle.UnderWay", "Vehicle.Collected", "Customer.Loaded"}, // the last two are invalid without the first
}

// fields adds the fields of every struct that a type holds.
func fields(t reflect.Type, found map[string]bool) {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		fields(t.Elem(), found)
	case reflect.Struct:
		for _, f := range reflect.VisibleFields(t) {
			if f.IsExported() {
				found[t.Name()+"."+f.Name] = true
				fields(f.Type, found)
			}
		}
	default:
	}
}

func TestEveryFieldOfAProblemHasAFeature(t *testing.T) {
	left := make(map[string]bool)
	fields(reflect.TypeFor[vrpfss.Problem](), left)
	for _, covered := range coverage {
		for _, field := range covered {
			assert.True(t, left[field], "%s is no field, or is covered twice", field)
			delete(left, field)
		}
	}
	assert.Empty(t, left, "add a Feature for these fields, so that solvers refuse them until they model them")
	assert.Len(t, coverage, len(features()))
}

// fill sets a value to something other than its zero.
func fill(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Float64:
		v.SetFloat(2)
	case reflect.String:
		v.SetString("other")
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
	default:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
	}
}

func TestAFeatureIsRefusedByNameUnlessItIsListed(t *testing.T) {
	for f, covered := range coverage {
		if f == Core {
			continue
		}
		p := &vrpfss.Problem{
			Vehicles: []vrpfss.Vehicle{{Tank: 9}, {Tank: 9, Reserve: 2}}, Depots: []vrpfss.Depot{{ID: "home"}, {}},
			Customers: make([]vrpfss.Customer, 2), Stations: make([]vrpfss.Station, 2),
		}
		bare := Support{Solver: "the solver", Features: []Feature{Core}}
		require.NoError(t, bare.Refuse(p))
		for _, list := range []any{p.Vehicles, p.Customers, p.Depots, p.Stations} {
			item := reflect.ValueOf(list).Index(1)
			for _, field := range reflect.VisibleFields(item.Type()) {
				if item.Type().Name()+"."+field.Name == covered[0] {
					fill(item.FieldByIndex(field.Index))
				}
			}
		}

		err := bare.Refuse(p)
		require.ErrorIs(t, err, errors.ErrUnsupported, covered)
		var faults vrpfss.Faults
		require.ErrorAs(t, err, &faults)
		require.Len(t, faults, 1)
		assert.Contains(t, faults[0].Path, "[1]."+features()[f].key)
		assert.Contains(t, faults[0].Message, "the solver does not model "+features()[f].key)
		assert.NoError(t, Support{Features: []Feature{Core, f}}.Refuse(p))
	}
}
