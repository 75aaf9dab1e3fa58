package instance

import (
	"io"
	"slices"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// WriteProblem writes a valid problem as JSON, one place to a line and without
// the fields that are at their defaults. Numbers read back exactly.
func WriteProblem(w io.Writer, p *vrpfss.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	_, err := w.Write(problemJSON.layout(nil, p, "{\n  ", ",\n  ", "\n}\n"))
	return err
}

// decodeProblem reports faults of form and of meaning together, but the latter
// only for entries that were read cleanly: the rest would be echoes.
func decodeProblem(data []byte, draft bool, start time.Time) (*vrpfss.Problem, vrpfss.Faults) {
	p, s := new(vrpfss.Problem), jsonscan.New(data)
	s.SetCalendar(calendarOf(data, start))
	problemJSON.read(s, p)
	s.End()
	repeatSingleWindows(p)
	if !start.IsZero() {
		p.StartTime = start
	}
	if draft || s.Stopped() {
		return p, s.Faults()
	}
	entry := func(f vrpfss.Fault) string { return strings.SplitN(f.Path, ".", 2)[0] }
	misread := make(map[string]bool)
	for _, f := range s.Faults() {
		misread[entry(f)] = true
	}
	invalid := slices.DeleteFunc(faultsIn(p), func(f vrpfss.Fault) bool { return misread[""] || misread[entry(f)] })
	if len(invalid) > 0 {
		jsonscan.Locate(data, invalid)
	}
	return p, append(s.Faults(), invalid...)
}

var problemJSON = &jsonObject[vrpfss.Problem]{fields: []jsonField[vrpfss.Problem]{
	// Editors look for this key. Its value is of no use here.
	bind("$schema", jsonText, func(*vrpfss.Problem) *string { return new(string) }),
	versionField[vrpfss.Problem](),
	bind("name", jsonText, func(v *vrpfss.Problem) *string { return &v.Name }),
	bind("station_once_per_route", jsonBool, func(v *vrpfss.Problem) *bool { return &v.StationOncePerRoute }),
	bind("omitted_stations", jsonWhole, func(v *vrpfss.Problem) *int { return &v.OmittedStations }),
	bind("time_unit", jsonString[vrpfss.TimeUnit](), func(v *vrpfss.Problem) *vrpfss.TimeUnit { return &v.TimeUnit }),
	bind("start_time", jsonDate, func(v *vrpfss.Problem) *time.Time { return &v.StartTime }),
	bind("travel", travelJSON.value(), func(v *vrpfss.Problem) *vrpfss.Travel { return &v.Travel }),
	bind("vehicles", jsonRows(vrpfss.MaxKinds, vehicleJSON), func(v *vrpfss.Problem) *[]vrpfss.Vehicle { return &v.Vehicles }),
	bind("depots", jsonRows(vrpfss.MaxPlaces, depotJSON), func(v *vrpfss.Problem) *[]vrpfss.Depot { return &v.Depots }),
	bind("customers", jsonRows(vrpfss.MaxPlaces, customerJSON), func(v *vrpfss.Problem) *[]vrpfss.Customer { return &v.Customers }),
	bind("stations", jsonRows(vrpfss.MaxPlaces, stationJSON), func(v *vrpfss.Problem) *[]vrpfss.Station { return &v.Stations }),
}}

var travelJSON = &jsonObject[vrpfss.Travel]{fields: []jsonField[vrpfss.Travel]{
	bind("metric", jsonString[vrpfss.Metric](), func(v *vrpfss.Travel) *vrpfss.Metric { return &v.Metric }),
	bind("detour_factor", jsonFactor, func(v *vrpfss.Travel) *float64 { return &v.DetourFactor }),
	bind("speed", jsonFactor, func(v *vrpfss.Travel) *float64 { return &v.Speed }),
	bind("distances", jsonMatrix, func(v *vrpfss.Travel) *[][]float64 { return &v.Distances }),
	bind("durations", jsonMatrix, func(v *vrpfss.Travel) *[][]float64 { return &v.Durations }),
	bind("off_road", jsonByID, func(v *vrpfss.Travel) *map[string]float64 { return &v.OffRoad }),
}}

var vehicleJSON = &jsonObject[vrpfss.Vehicle]{fields: []jsonField[vrpfss.Vehicle]{
	bind("id", jsonText, func(v *vrpfss.Vehicle) *string { return &v.ID }).asRequired(),
	bind("count", jsonCount, func(v *vrpfss.Vehicle) *int { return &v.Count }),
	bind("unlimited", jsonBool, func(v *vrpfss.Vehicle) *bool { return &v.Unlimited }),
	bind("must_use", jsonBool, func(v *vrpfss.Vehicle) *bool { return &v.MustUse }),
	bind("capacity", jsonLoad, func(v *vrpfss.Vehicle) *vrpfss.Load { return &v.Capacity }),
	bind("tank", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.Tank }),
	bind("reserve", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.Reserve }),
	bind("consumption", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.Consumption }),
	bind("load_consumption", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.LoadConsumption }),
	bind("start_fuel", jsonOptional, func(v *vrpfss.Vehicle) **float64 { return &v.StartFuel }),
	bind("end_fuel", jsonOptional, func(v *vrpfss.Vehicle) **float64 { return &v.EndFuel }),
	bind("min_purchase", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.MinPurchase }),
	bind("fuel", jsonText, func(v *vrpfss.Vehicle) *string { return &v.Fuel }),
	bind("fill_rate", jsonFillRate, func(v *vrpfss.Vehicle) **vrpfss.FillRate { return &v.FillRate }),
	bind("fuel_value", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.FuelValue }),
	bind("cost_per_distance", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.CostPerDistance }),
	bind("cost_per_time", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.CostPerTime }),
	bind("fixed_cost", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.FixedCost }),
	bind("stop_cost", jsonNumber, func(v *vrpfss.Vehicle) *float64 { return &v.StopCost }),
	bind("start", jsonText, func(v *vrpfss.Vehicle) *string { return &v.Start }),
	bind("end", jsonText, func(v *vrpfss.Vehicle) *string { return &v.End }),
	bind("open", jsonBool, func(v *vrpfss.Vehicle) *bool { return &v.Open }),
	bind("shift", jsonWindow, func(v *vrpfss.Vehicle) **vrpfss.Window { return &v.Shift }),
	bind("max_duration", jsonOptional, func(v *vrpfss.Vehicle) **float64 { return &v.MaxDuration }),
	bind("latest_departure", jsonOptionalTime, func(v *vrpfss.Vehicle) **float64 { return &v.LatestDeparture }),
	bind("speed_factor", jsonFactor, func(v *vrpfss.Vehicle) *float64 { return &v.SpeedFactor }),
	bind("hours", jsonPointer(hoursJSON), func(v *vrpfss.Vehicle) **vrpfss.Hours { return &v.Hours }),
	bind("reload_at", jsonIDs, func(v *vrpfss.Vehicle) *[]string { return &v.ReloadAt }),
	bind("max_reloads", jsonLimit, func(v *vrpfss.Vehicle) **int { return &v.MaxReloads }),
	bind("max_customers", jsonLimit, func(v *vrpfss.Vehicle) **int { return &v.MaxCustomers }),
	bind("max_distance", jsonOptional, func(v *vrpfss.Vehicle) **float64 { return &v.MaxDistance }),
	bind("under_way", jsonBool, func(v *vrpfss.Vehicle) *bool { return &v.UnderWay }),
	bind("collected", jsonLoad, func(v *vrpfss.Vehicle) *vrpfss.Load { return &v.Collected }),
}}

var depotJSON = placeJSON(func(v *vrpfss.Depot) (id, name *string, at *vrpfss.Position) { return &v.ID, &v.Name, &v.At },
	bind("service", jsonNumber, func(v *vrpfss.Depot) *float64 { return &v.Service }),
)

var customerJSON = placeJSON(func(v *vrpfss.Customer) (id, name *string, at *vrpfss.Position) { return &v.ID, &v.Name, &v.At },
	bind("demand", jsonLoad, func(v *vrpfss.Customer) *vrpfss.Load { return &v.Demand }),
	bind("loaded", jsonLoad, func(v *vrpfss.Customer) *vrpfss.Load { return &v.Loaded }),
	bind("pickup", jsonLoad, func(v *vrpfss.Customer) *vrpfss.Load { return &v.Pickup }),
	bind("deliver_to", jsonText, func(v *vrpfss.Customer) *string { return &v.DeliverTo }),
	bind("release", jsonTime, func(v *vrpfss.Customer) *float64 { return &v.Release }),
	bind("service", jsonNumber, func(v *vrpfss.Customer) *float64 { return &v.Service }),
	bind("window", jsonWindow, func(v *vrpfss.Customer) **vrpfss.Window { return &v.Window }),
	bind("windows", openingWindows, func(v *vrpfss.Customer) **vrpfss.Opening { return &v.Opening }),
	bind("repeat", openingRepeat, func(v *vrpfss.Customer) **vrpfss.Opening { return &v.Opening }),
	bind("vehicles", jsonIDs, func(v *vrpfss.Customer) *[]string { return &v.Vehicles }),
	bind("skip_cost", jsonOptional, func(v *vrpfss.Customer) **float64 { return &v.SkipCost }),
)

var stationJSON = priced(placeJSON(func(v *vrpfss.Station) (id, name *string, at *vrpfss.Position) { return &v.ID, &v.Name, &v.At },
	bind("price", jsonPrice, func(v *vrpfss.Station) *vrpfss.Station { return v }),
	bind("prices", jsonPrices, func(v *vrpfss.Station) **vrpfss.Prices { return &v.Prices }),
	bind("service", jsonNumber, func(v *vrpfss.Station) *float64 { return &v.Service }),
	bind("fill_rate", jsonFillRate, func(v *vrpfss.Station) **vrpfss.FillRate { return &v.FillRate }),
	bind("unattended", jsonBool, func(v *vrpfss.Station) *bool { return &v.Unattended }),
	bind("window", openingWindow, func(v *vrpfss.Station) **vrpfss.Opening { return &v.Opening }),
	bind("windows", openingWindows, func(v *vrpfss.Station) **vrpfss.Opening { return &v.Opening }),
	bind("repeat", openingRepeat, func(v *vrpfss.Station) **vrpfss.Opening { return &v.Opening }),
))

// placeJSON lays out the keys that all places have, followed by its own.
func placeJSON[T any](parts func(*T) (id, name *string, at *vrpfss.Position), own ...jsonField[T]) *jsonObject[T] {
	position := func(t *T) *vrpfss.Position { _, _, at := parts(t); return at }
	x := func(at *vrpfss.Position) *float64 { return &at.X }
	y := func(at *vrpfss.Position) *float64 { return &at.Y }
	return &jsonObject[T]{check: checkPlace[T], fields: append([]jsonField[T]{
		bind("id", jsonText, func(t *T) *string { id, _, _ := parts(t); return id }).asRequired(),
		bind("name", jsonText, func(t *T) *string { _, name, _ := parts(t); return name }),
		bind("x", jsonCoordinate(vrpfss.Planar, x), position),
		bind("y", jsonCoordinate(vrpfss.Planar, y), position),
		bind("lat", jsonCoordinate(vrpfss.Geographic, y), position),
		bind("lon", jsonCoordinate(vrpfss.Geographic, x), position),
	}, own...)}
}

func jsonCoordinate(frame vrpfss.Frame, axis func(*vrpfss.Position) *float64) jsonValue[vrpfss.Position] {
	return jsonValue[vrpfss.Position]{
		read: func(s *jsonscan.Scanner, at *vrpfss.Position) { at.Frame, *axis(at) = frame, scanNumber(s) },
		write: func(b []byte, at *vrpfss.Position) []byte {
			if at.Frame != frame {
				return b
			}
			return appendNumber(b, *axis(at))
		},
	}
}

func checkPlace[T any](s *jsonscan.Scanner, _ *T, start int, has func(key string) bool) {
	if has("window") && has("windows") {
		s.FaultAt(start, "windows", "takes the place of window: give one of them")
	}
	if (has("x") || has("y")) && (has("lat") || has("lon")) {
		s.FaultAt(start, "", "has two positions: give x and y, or lat and lon")
		return
	}
	for _, pair := range [...][2]string{{"x", "y"}, {"y", "x"}, {"lat", "lon"}, {"lon", "lat"}} {
		if has(pair[0]) && !has(pair[1]) {
			s.FaultAt(start, pair[1], "is missing, though %s is given", pair[0])
		}
	}
}
