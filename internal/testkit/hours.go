package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/vrpfss/vrpfss"
)

// WholeUnits returns a small valid problem with drivers' hours and several windows, in which every
// time and amount is a whole number. Places often coincide, and work often takes no time.
func WholeUnits(seed uint64, customers, stations int) *vrpfss.Problem {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0xc10c))}
	at := func() vrpfss.Position { return vrpfss.XY(g.whole(0, 7), 0) }
	p := &vrpfss.Problem{Name: fmt.Sprint("units-", seed), Depots: []vrpfss.Depot{{ID: "d0", At: at(), Service: g.whole(0, 2)}}}
	v := vrpfss.Vehicle{
		ID: "v0", Count: 2, Shift: &vrpfss.Window{Open: g.whole(0, 2), Close: 44}, Open: g.chance(0.15), ReloadAt: []string{"d0"},
		CostPerDistance: g.whole(0, 2), CostPerTime: g.whole(0, 2), FixedCost: 10 * g.whole(0, 2), MaxReloads: vrpfss.Int(g.IntN(2)),
	}
	if stations > 0 {
		v.Tank, v.Consumption, v.StartFuel = g.whole(6, 9), 1, vrpfss.Float(g.whole(3, 6))
		v.StopCost, v.MinPurchase, v.FuelValue = g.whole(0, 1), 3*g.whole(0, 1), 3*g.whole(0, 1)
	}
	if g.chance(0.9) {
		v.Hours = g.hours(1)
	}
	if g.chance(0.2) {
		v.LatestDeparture = vrpfss.Float(v.Shift.Open + g.whole(0, 4))
	}
	if g.chance(0.2) {
		v.MaxDuration = vrpfss.Float(g.whole(12, 30))
	}
	p.Vehicles = append(p.Vehicles, v)
	for i := range customers {
		c := vrpfss.Customer{ID: fmt.Sprint("c", i), At: at(), Service: g.whole(0, 2), Opening: g.opening(1, 8*float64(i))}
		if c.Opening == nil && g.chance(0.4) {
			open := 8*float64(i) + g.whole(0, 14)
			c.Window = &vrpfss.Window{Open: open, Close: open + g.whole(0, 6)}
		}
		if g.chance(0.1) {
			c.Release = g.whole(1, 8)
		}
		p.Customers = append(p.Customers, c)
	}
	for i := range stations {
		p.Stations = append(p.Stations, vrpfss.Station{ID: fmt.Sprint("s", i), At: at(), Price: g.whole(0, 5), Service: g.whole(0, 2), Opening: g.opening(1, 4)})
	}
	if g.chance(0.3) {
		p.Travel.Distances = g.matrix(p, 0.03)
		for _, row := range p.Travel.Distances {
			for i := range row {
				row[i] = math.Floor(row[i] / 5)
			}
		}
	}
	return p
}

func (g generator) whole(lo, hi int) float64 { return float64(lo + g.IntN(hi-lo+1)) }

// hours returns limits in multiples of a unit. Each may be missing, but none contradicts another.
func (g generator) hours(unit float64) *vrpfss.Hours {
	length := func(chance float64, lo, hi int) float64 {
		if g.chance(chance) {
			return unit * g.whole(lo, hi)
		}
		return 0
	}
	h := &vrpfss.Hours{
		Break: length(0.9, 1, 3), DriveBeforeBreak: length(0.8, 2, 4), SpanBeforeBreak: length(0.5, 4, 6),
		Rest: length(0.95, 3, 5), DriveBeforeRest: length(0.9, 4, 6), SpanBeforeRest: length(0.8, 6, 10),
		MaxDrive: length(0.1, 10, 16), MaxWork: length(0.1, 12, 20),
		SpansLimitWork: vrpfss.Bool(g.chance(0.5)), WorkCountsAsBreak: vrpfss.Bool(g.chance(0.4)),
	}
	if g.chance(0.35) {
		u := &vrpfss.Clocks{DriveSinceBreak: length(1, 0, 3)}
		u.SpanSinceBreak, u.DriveSinceRest = u.DriveSinceBreak+length(1, 0, 2), u.DriveSinceBreak+length(1, 0, 2)
		u.SpanSinceRest, h.Used = max(u.SpanSinceBreak, u.DriveSinceRest)+length(1, 0, 4), u
	}
	return h
}

// opening returns windows in multiples of a unit, or nil. Those that do not recur begin near some time.
func (g generator) opening(unit, near float64) *vrpfss.Opening {
	if g.chance(0.5) {
		return nil
	}
	o := new(vrpfss.Opening)
	if g.chance(0.5) {
		o.Repeat = unit * 6 * g.whole(1, 2)
	}
	for range 1 + g.IntN(3) {
		open := unit * (near + g.whole(0, 16))
		o.Windows = append(o.Windows, vrpfss.Window{Open: open, Close: open + unit*g.whole(0, 4)})
	}
	return o
}

// addHours gives a random problem drivers' hours and several windows, in no whole unit.
func (g generator) addHours(p *vrpfss.Problem) {
	unit := 5 + 5*g.Float64()
	for i := range p.Vehicles {
		if g.chance(0.8) {
			p.Vehicles[i].Hours = g.hours(unit)
		}
	}
	for i := range p.Customers {
		if c := &p.Customers[i]; c.Window == nil {
			c.Opening = g.opening(unit, 2)
		}
	}
	for i := 0; i < len(p.Stations) && g.chance(0.95); i++ {
		p.Stations[i].Opening = g.opening(unit, 0)
	}
}
