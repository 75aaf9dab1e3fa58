package study

import "github.com/vrpfss/vrpfss"

// Outcome is a plan and its main figures. In JSON it is the figures alone.
type Outcome struct {
	Plan *vrpfss.Solution `json:"-"`

	// Status says whether the plan is complete. If not, the other figures leave
	// out some customers, and cannot be compared with another plan's.
	Status   vrpfss.Status `json:"status"`
	Cost     float64       `json:"cost"`
	Distance float64       `json:"distance"`
	Stops    int           `json:"fuel_stops"`
	Bought   float64       `json:"bought"`
}

func outcomeOf(plan *vrpfss.Solution) Outcome {
	o := Outcome{Plan: plan, Status: plan.Status, Cost: plan.Cost, Distance: plan.Distance}
	for _, r := range plan.Routes {
		for _, s := range r.Stops {
			if s.Type == vrpfss.StationStop {
				o.Stops, o.Bought = o.Stops+1, o.Bought+s.Buy
			}
		}
	}
	return o
}

// beats reports whether o is complete, and cheaper than any complete rival.
func (o Outcome) beats(rival Outcome) bool {
	return o.Status.Complete() && (!rival.Status.Complete() || o.Cost < rival.Cost)
}
