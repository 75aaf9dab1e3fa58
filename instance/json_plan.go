package instance

import (
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// maxStops bounds a route, which may come back to a station many times.
const maxStops = 4 * vrpfss.MaxPlaces

// ReadPlan reads plan JSON, which may come from another program. It looks only
// at the form: [vrpfss.Check] holds the plan to a problem.
//
// Unknown keys are ignored, unless one looks like a slip for a key that matters
// and is absent, as "Buy" or "byu" does for "buy". That is an error.
func ReadPlan(r io.Reader) (*vrpfss.Solution, error) { return ReadPlanFor(r, nil) }

// ReadPlanFor is [ReadPlan] for a plan that may write its departures and the starts of its pauses
// as dates, which count from the problem's StartTime.
func ReadPlanFor(r io.Reader, p *vrpfss.Problem) (*vrpfss.Solution, error) {
	data, err := readDocument(r, vrpfss.ErrInvalidPlan)
	if err != nil {
		return nil, err
	}
	plan, s := new(vrpfss.Solution), jsonscan.New(data)
	s.SetCalendar(p)
	planJSON.read(s, plan)
	s.End()
	if faults := s.Faults(); len(faults) > 0 {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, faults)
	}
	return plan, nil
}

// ReadPlanFile is [ReadPlan] for a file, whose path it puts in errors.
func ReadPlanFile(path string) (*vrpfss.Solution, error) { return fromFile(path, ReadPlan) }

// WritePlan writes a plan as JSON, with all of its figures.
func WritePlan(w io.Writer, plan *vrpfss.Solution) error {
	if plan == nil {
		return fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, vrpfss.Faults{{Message: "the plan is nil"}})
	}
	doc := struct {
		Version int `json:"version"`
		vrpfss.Solution
	}{formatVersion, *plan}
	// Programs that loop over these lists should never meet a null.
	doc.Routes = append([]vrpfss.Route{}, plan.Routes...)
	doc.Unserved = append([]vrpfss.Unserved{}, plan.Unserved...)
	enc := json.NewEncoder(w)
	enc.SetIndent("", "  ")
	return enc.Encode(doc)
}

var planJSON = &jsonObject[vrpfss.Solution]{open: true, check: checkIsPlan, fields: []jsonField[vrpfss.Solution]{
	versionField[vrpfss.Solution](),
	bind("status", jsonString[vrpfss.Status](), func(v *vrpfss.Solution) *vrpfss.Status { return &v.Status }),
	bind("cost", jsonNumber, func(v *vrpfss.Solution) *float64 { return &v.Cost }),
	bind("lower_bound", jsonOptional, func(v *vrpfss.Solution) **float64 { return &v.LowerBound }),
	bind("shortlist", jsonPointer(shortlistJSON), func(v *vrpfss.Solution) **vrpfss.Shortlist { return &v.Shortlist }).asDerived(),
	bind("routes", jsonRows(vrpfss.MaxVehicles, routeJSON), func(v *vrpfss.Solution) *[]vrpfss.Route { return &v.Routes }),
	bind("unserved", jsonRows(vrpfss.MaxPlaces, unservedJSON), func(v *vrpfss.Solution) *[]vrpfss.Unserved { return &v.Unserved }),
	bind("stranded", jsonRows(vrpfss.MaxVehicles, strandedJSON), func(v *vrpfss.Solution) *[]vrpfss.Stranded { return &v.Stranded }).asDerived(),
	bind("costs", costsJSON.value(), func(v *vrpfss.Solution) *vrpfss.Costs { return &v.Costs }).asDerived(),
	bind("distance", jsonNumber, func(v *vrpfss.Solution) *float64 { return &v.Distance }).asDerived(),
}}

// checkIsPlan keeps any other document from passing as an empty plan.
func checkIsPlan(s *jsonscan.Scanner, _ *vrpfss.Solution, start int, has func(key string) bool) {
	if !has("routes") && !has("status") {
		s.FaultAt(start, "", "this is not a plan: it has neither routes nor a status")
	}
}

var shortlistJSON = &jsonObject[vrpfss.Shortlist]{open: true, fields: []jsonField[vrpfss.Shortlist]{
	bind("stations", jsonWhole, func(v *vrpfss.Shortlist) *int { return &v.Stations }).asDerived(),
	bind("all", jsonWhole, func(v *vrpfss.Shortlist) *int { return &v.All }).asDerived(),
	bind("status", jsonString[vrpfss.Status](), func(v *vrpfss.Shortlist) *vrpfss.Status { return &v.Status }).asDerived(),
	bind("lower_bound", jsonOptional, func(v *vrpfss.Shortlist) **float64 { return &v.LowerBound }).asDerived(),
}}

var routeJSON = &jsonObject[vrpfss.Route]{open: true, fields: []jsonField[vrpfss.Route]{
	bind("vehicle", jsonText, func(v *vrpfss.Route) *string { return &v.Vehicle }).asRequired(),
	bind("stops", jsonRows(maxStops, stopJSON), func(v *vrpfss.Route) *[]vrpfss.Stop { return &v.Stops }).asRequired(),
	bind("costs", costsJSON.value(), func(v *vrpfss.Route) *vrpfss.Costs { return &v.Costs }).asDerived(),
	bind("cost", jsonNumber, func(v *vrpfss.Route) *float64 { return &v.Cost }).asDerived(),
	bind("distance", jsonNumber, func(v *vrpfss.Route) *float64 { return &v.Distance }).asDerived(),
	bind("duration", jsonNumber, func(v *vrpfss.Route) *float64 { return &v.Duration }).asDerived(),
}}

var stopJSON = &jsonObject[vrpfss.Stop]{open: true, fields: []jsonField[vrpfss.Stop]{
	bind("type", jsonString[vrpfss.StopType](), func(v *vrpfss.Stop) *vrpfss.StopType { return &v.Type }).asRequired(),
	bind("id", jsonText, func(v *vrpfss.Stop) *string { return &v.ID }).asRequired(),
	bind("buy", jsonNumber, func(v *vrpfss.Stop) *float64 { return &v.Buy }),
	bind("departure", jsonOptionalTime, func(v *vrpfss.Stop) **float64 { return &v.Departure }),
	bind("pauses", jsonRows(maxStops, pauseJSON), func(v *vrpfss.Stop) *[]vrpfss.Pause { return &v.Pauses }),
	bind("arrival_time", jsonDate, func(v *vrpfss.Stop) *time.Time { return &v.ArrivalTime }).asDerived(),
	bind("departure_time", jsonDate, func(v *vrpfss.Stop) *time.Time { return &v.DepartureTime }).asDerived(),
	bind("name", jsonText, func(v *vrpfss.Stop) *string { return &v.Name }).asDerived(),
	bind("load", jsonLoad, func(v *vrpfss.Stop) *vrpfss.Load { return &v.Load }).asDerived(),
	bind("price", jsonNumber, func(v *vrpfss.Stop) *float64 { return &v.Price }).asDerived(),
	bind("filling", jsonNumber, func(v *vrpfss.Stop) *float64 { return &v.Filling }).asDerived(),
	bind("distance", jsonNumber, func(v *vrpfss.Stop) *float64 { return &v.Distance }).asDerived(),
	bind("fuel", jsonNumber, func(v *vrpfss.Stop) *float64 { return &v.Fuel }).asDerived(),
	bind("arrival", jsonNumber, func(v *vrpfss.Stop) *float64 { return &v.Arrival }).asDerived(),
	bind("wait", jsonNumber, func(v *vrpfss.Stop) *float64 { return &v.Wait }).asDerived(),
}}

var unservedJSON = &jsonObject[vrpfss.Unserved]{open: true, fields: []jsonField[vrpfss.Unserved]{
	bind("id", jsonText, func(v *vrpfss.Unserved) *string { return &v.ID }).asRequired(),
	bind("cause", jsonString[vrpfss.Cause](), func(v *vrpfss.Unserved) *vrpfss.Cause { return &v.Cause }).asDerived(),
	bind("reason", jsonText, func(v *vrpfss.Unserved) *string { return &v.Reason }).asDerived(),
}}

var strandedJSON = &jsonObject[vrpfss.Stranded]{open: true, fields: []jsonField[vrpfss.Stranded]{
	bind("vehicle", jsonText, func(v *vrpfss.Stranded) *string { return &v.Vehicle }).asDerived(),
	bind("count", jsonCount, func(v *vrpfss.Stranded) *int { return &v.Count }).asDerived(),
	bind("cause", jsonString[vrpfss.Cause](), func(v *vrpfss.Stranded) *vrpfss.Cause { return &v.Cause }).asDerived(),
	bind("reason", jsonText, func(v *vrpfss.Stranded) *string { return &v.Reason }).asDerived(),
}}

var costsJSON = &jsonObject[vrpfss.Costs]{open: true, fields: []jsonField[vrpfss.Costs]{
	bind("purchases", jsonNumber, func(v *vrpfss.Costs) *float64 { return &v.Purchases }),
	bind("tank", jsonNumber, func(v *vrpfss.Costs) *float64 { return &v.Tank }),
	bind("distance", jsonNumber, func(v *vrpfss.Costs) *float64 { return &v.Distance }),
	bind("time", jsonNumber, func(v *vrpfss.Costs) *float64 { return &v.Time }),
	bind("stops", jsonNumber, func(v *vrpfss.Costs) *float64 { return &v.Stops }),
	bind("fixed", jsonNumber, func(v *vrpfss.Costs) *float64 { return &v.Fixed }),
	bind("skipped", jsonNumber, func(v *vrpfss.Costs) *float64 { return &v.Skipped }),
}}
