package replan

import "github.com/vrpfss/vrpfss"

// index finds a problem's places and vehicles by their IDs.
type index struct {
	places   map[name]place
	vehicles map[string]*vrpfss.Vehicle
	depots   int
}

type name struct {
	kind vrpfss.StopType
	id   string
}

type place struct {
	row        int // in the matrices
	at         vrpfss.Position
	service    float64
	unattended bool
}

func newIndex(p *vrpfss.Problem) index {
	x := index{make(map[name]place), make(map[string]*vrpfss.Vehicle), len(p.Depots)}
	for _, d := range p.Depots {
		x.places[name{vrpfss.DepotStop, d.ID}] = place{len(x.places), d.At, d.Service, false}
	}
	for _, c := range p.Customers {
		x.places[name{vrpfss.CustomerStop, c.ID}] = place{len(x.places), c.At, c.Service, false}
	}
	for _, s := range p.Stations {
		x.places[name{vrpfss.StationStop, s.ID}] = place{len(x.places), s.At, s.Service, s.Unattended}
	}
	for i := range p.Vehicles {
		x.vehicles[p.Vehicles[i].ID] = &p.Vehicles[i]
	}
	return x
}

func (x index) place(s vrpfss.Stop) place { return x.places[name{s.Type, s.ID}] }

// customer returns one's index in the problem's list.
func (x index) customer(id string) int { return x.places[name{vrpfss.CustomerStop, id}].row - x.depots }
