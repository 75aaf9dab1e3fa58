package instance

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/vrpfss/vrpfss"
)

// Generator makes long-haul problems in an invented country of 900 by 700 km.
// Customers cluster in towns. Stations stand in the towns and along the roads
// between them, and their prices vary by region and by site. The units are
// kilometres, hours, litres and kilograms.
//
// The same settings give the same problem. A complete plan always exists: with
// fewer than six stations, that takes a tank too large ever to need filling.
type Generator struct {
	Customers, Stations int
	Seed                uint64
}

// The generated fleet and its orders.
const (
	truckCapacity = 24_000
	lightestOrder = 500
	heaviestOrder = 4500
	usualPrice    = 1.55
)

// Generate returns the problem, in time proportional to its size.
func (g Generator) Generate() (*vrpfss.Problem, error) {
	if err := errors.Join(
		checkCount("Customers", g.Customers, vrpfss.MaxPlaces-1),
		checkCount("Stations", g.Stations, max(0, vrpfss.MaxPlaces-1-max(0, g.Customers))),
	); err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(g.Seed, 0))
	land := newCountry(rng, min(8+int(2*math.Sqrt(float64(g.Customers+g.Stations/10))), 400))
	p := &vrpfss.Problem{
		Name:      fmt.Sprintf("generated-c%d-s%d-seed%d", g.Customers, g.Stations, g.Seed),
		Travel:    vrpfss.Travel{Metric: vrpfss.Haversine, DetourFactor: 1.25, Speed: 70},
		Depots:    []vrpfss.Depot{{ID: "depot", At: land.towns[0].position()}},
		Customers: make([]vrpfss.Customer, g.Customers),
		Stations:  make([]vrpfss.Station, g.Stations),
	}
	total := 0
	for i := range p.Customers {
		demand := lightestOrder + 10*rng.IntN((heaviestOrder-lightestOrder)/10+1)
		total += demand
		p.Customers[i] = vrpfss.Customer{ID: "c" + strconv.Itoa(i+1), At: land.address().position(), Demand: vrpfss.Load{float64(demand)}}
	}
	for i := range p.Stations {
		at, price := land.station(i)
		p.Stations[i] = vrpfss.Station{ID: "s" + strconv.Itoa(i+1), At: at.position(), Price: math.Round(price*1000) / 1000}
	}

	truck := vrpfss.Vehicle{
		ID: "truck", Capacity: vrpfss.Load{truckCapacity}, Tank: 300, Reserve: 40, Consumption: 0.3,
		FuelValue: usualPrice, CostPerDistance: 0.2, StopCost: 8,
		// Loaded in any order, a truck is this full before an order fails to fit.
		Count: total/(truckCapacity-heaviestOrder) + 1,
	}
	if g.Stations < hubs {
		// With no chain of stations to rely on, one tank has to last any route.
		longestLeg := math.Ceil(math.Hypot(countryWidth, countryHeight)/100) * 100
		legs := float64(min(g.Customers, truckCapacity/lightestOrder) + 1)
		truck.Tank = truck.Reserve + math.Ceil(legs*longestLeg*p.Travel.DetourFactor*truck.Consumption)
	}
	p.Vehicles = []vrpfss.Vehicle{truck}
	return p, nil
}
