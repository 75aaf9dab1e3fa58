package plan

import (
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Claim records what a solver has proved of a plan: a status, and a bound that may be nil. Where the
// problem omits stations, that goes in the plan's shortlist, unless no station could change it.
func Claim(net *network.Network, s *vrpfss.Solution, status vrpfss.Status, bound *float64) {
	omitted := net.Problem.OmittedStations
	if omitted == 0 || (status == vrpfss.Infeasible && beyondStations(net, s)) {
		s.Status, s.LowerBound = status, bound
	} else if bound != nil || status != s.Status {
		s.Shortlist = &vrpfss.Shortlist{Stations: net.Stations(), All: net.Stations() + omitted, Status: status, LowerBound: bound}
	}
}

// Hopeless reports whether it is proved that no plan with the listed stations is complete.
func Hopeless(s *vrpfss.Solution) bool {
	return s.Status == vrpfss.Infeasible || (s.Shortlist != nil && s.Shortlist.Status == vrpfss.Infeasible)
}

// beyondStations reports whether a required customer is unserved for a reason that has nothing to do with them.
func beyondStations(net *network.Network, s *vrpfss.Solution) bool {
	names := net.Names()
	return Overload(net) != "" || slices.ContainsFunc(s.Unserved, func(u vrpfss.Unserved) bool {
		customer, _ := names.Node(vrpfss.CustomerStop, u.ID)
		return net.Required(customer) && slices.Contains([]vrpfss.Cause{vrpfss.TooHeavy, vrpfss.WrongVehicle, vrpfss.OffRoad}, u.Cause)
	})
}
