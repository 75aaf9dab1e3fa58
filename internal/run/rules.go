package run

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// RefuseFleetRules is for solvers that do not model every fleet rule. It returns
// an error that matches [errors.ErrUnsupported] and names each such field that
// the problem uses, but for the fields listed as modelled, by their JSON names.
//
// Durations, speed and service times are never refused: without a window, a
// shift, a longest duration or a cost of time they cannot change a plan.
func RefuseFleetRules(p *vrpfss.Problem, solver string, modelled ...string) error {
	var faults vrpfss.Faults
	seen := slices.Clone(modelled)
	// Two fields are fleet rules only for some of their values.
	qualifier := map[string]string{"capacity": " in several dimensions", "start_fuel": " below the reserve"}
	refuse := func(used bool, list string, i int, field string) {
		if used && !slices.Contains(seen, field) {
			seen = append(seen, field)
			faults = append(faults, vrpfss.Fault{
				Path:    fmt.Sprintf("%s[%d].%s", list, i, field),
				Message: fmt.Sprintf("%s does not model %s%s; the default search does", solver, field, qualifier[field]),
			})
		}
	}
	home := p.Depots[0].ID
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		refuse(v.MustUse, "vehicles", i, "must_use")
		refuse(len(v.Capacity) > 1, "vehicles", i, "capacity")
		refuse(v.StartFuel != nil && *v.StartFuel < v.Reserve, "vehicles", i, "start_fuel")
		refuse(v.Start != "" && v.Start != home, "vehicles", i, "start")
		refuse(v.End != "" && v.End != home, "vehicles", i, "end")
		refuse(v.Open, "vehicles", i, "open")
		refuse(v.Shift != nil, "vehicles", i, "shift")
		refuse(v.MaxDuration != nil, "vehicles", i, "max_duration")
		refuse(v.CostPerTime > 0, "vehicles", i, "cost_per_time")
		refuse(v.MinPurchase > 0, "vehicles", i, "min_purchase")
		refuse(v.LoadConsumption > 0, "vehicles", i, "load_consumption")
	}
	for i := range p.Customers {
		c := &p.Customers[i]
		refuse(c.Window != nil, "customers", i, "window")
		refuse(c.Vehicles != nil, "customers", i, "vehicles")
		refuse(c.SkipCost != nil, "customers", i, "skip_cost")
	}
	if faults == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", errors.ErrUnsupported, faults)
}
