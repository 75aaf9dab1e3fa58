package instance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"

	"github.com/vrpfss/vrpfss"
)

// Adapter gives a plain routing problem stations and fuel, by the recipe of the
// thesis: a station close to each node and the rest anywhere, at prices from 1
// to 599. Vehicles burn one unit of fuel per unit of distance, pay for nothing
// but fuel, and visit a station once per route.
//
// Nothing ensures that the tank is large enough to serve every customer.
type Adapter struct {
	Stations      int
	Tank, Reserve float64
	Seed          uint64
}

// Adapt returns a new problem, whose stations lie in cvrp's bounding box. The
// places need x and y, and are numbered afresh from "0", the depot.
func (a Adapter) Adapt(cvrp *vrpfss.Problem) (*vrpfss.Problem, error) {
	if err := adaptable(cvrp); err != nil {
		return nil, err
	}
	low, high := cvrp.Depots[0].At, cvrp.Depots[0].At
	for _, c := range cvrp.Customers {
		low = vrpfss.XY(min(low.X, c.At.X), min(low.Y, c.At.Y))
		high = vrpfss.XY(max(high.X, c.At.X), max(high.Y, c.At.Y))
	}
	return a.adapt(cvrp, box{low, high})
}

func adaptable(p *vrpfss.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	var fault vrpfss.Fault
	switch metric := p.Metric(); {
	case metric != vrpfss.Euclidean && metric != vrpfss.EuclideanRounded || p.Travel.Durations != nil:
		fault = vrpfss.Fault{Path: "travel", Message: "the adapter needs straight lines between x and y, with no matrix"}
	case len(p.Depots) != 1 || len(p.Vehicles) != 1:
		fault = vrpfss.Fault{Message: "the adapter needs one depot and one kind of vehicle"}
	case len(p.Stations) > 0:
		fault = vrpfss.Fault{Path: "stations", Message: "the adapter needs a problem that has none"}
	default:
		return nil
	}
	return fmt.Errorf("%w: %w", vrpfss.ErrInvalidProblem, vrpfss.Faults{fault})
}

func (a Adapter) adapt(cvrp *vrpfss.Problem, area box) (*vrpfss.Problem, error) {
	if err := checkCount("Stations", a.Stations, vrpfss.MaxPlaces-1-len(cvrp.Customers)); err != nil {
		return nil, err
	}
	p := clone(cvrp)
	p.StationOncePerRoute = true
	v := &p.Vehicles[0]
	v.Tank, v.Reserve, v.Consumption, v.CostPerDistance, v.Start, v.End = a.Tank, a.Reserve, 1, 0, "", ""

	p.Depots[0].ID = "0"
	nodes := []vrpfss.Position{p.Depots[0].At}
	for i := range p.Customers {
		p.Customers[i].ID = strconv.Itoa(i + 1)
		nodes = append(nodes, p.Customers[i].At)
	}
	_, k := sizeInName(p.Name)
	rng := rand.New(rand.NewPCG(a.Seed, uint64(100*len(nodes)+k)))
	for i := range a.Stations {
		s := vrpfss.Station{ID: "s" + strconv.Itoa(i+1)}
		if i < len(nodes) {
			s.At = area.near(rng, nodes[i])
		} else {
			s.At = area.anywhere(rng)
		}
		s.Price = float64(1 + rng.IntN(599))
		p.Stations = append(p.Stations, s)
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return p, nil
}

// Market returns a copy of an adapted problem that is more like a real market:
// prices differ by 40% at most, fuel in the tank has a value, distances are
// not rounded, and a route may come back to a station.
func Market(adapted *vrpfss.Problem) *vrpfss.Problem {
	p := clone(adapted)
	p.StationOncePerRoute = false
	if p.Travel.Metric == vrpfss.EuclideanRounded {
		p.Travel.Metric = vrpfss.Euclidean
	}
	for i := range p.Vehicles {
		p.Vehicles[i].FuelValue = 600
	}
	for i := range p.Stations {
		p.Stations[i].Price = 500 + math.Floor(p.Stations[i].Price/3)
	}
	return p
}

// clone copies the lists. What their entries point to is shared.
func clone(p *vrpfss.Problem) *vrpfss.Problem {
	q := *p
	q.Vehicles, q.Depots = slices.Clone(p.Vehicles), slices.Clone(p.Depots)
	q.Customers, q.Stations = slices.Clone(p.Customers), slices.Clone(p.Stations)
	return &q
}

var sizedName = regexp.MustCompile(`-n(\d{1,9})-k(\d{1,9})$`)

// sizeInName returns the nodes and vehicles in a name such as A-n32-k5, or zeros.
func sizeInName(name string) (n, k int) {
	if m := sizedName.FindStringSubmatch(name); m != nil {
		n, _ = strconv.Atoi(m[1])
		k, _ = strconv.Atoi(m[2])
	}
	return n, k
}

// box is where stations go, on a lattice of a hundred steps each way.
type box struct{ low, high vrpfss.Position }

func (b box) holds(at vrpfss.Position) bool {
	return b.low.X <= at.X && at.X <= b.high.X && b.low.Y <= at.Y && at.Y <= b.high.Y
}

func (b box) anywhere(rng *rand.Rand) vrpfss.Position {
	draw := func(low, high float64) float64 { return low + float64(rng.IntN(101))*(high-low)/100 }
	return vrpfss.XY(draw(b.low.X, b.high.X), draw(b.low.Y, b.high.Y))
}

// near draws a point within five steps of a node, which must be in the box.
func (b box) near(rng *rand.Rand, node vrpfss.Position) vrpfss.Position {
	side := max(b.high.X-b.low.X, b.high.Y-b.low.Y)
	for {
		dx, dy := float64(rng.IntN(11)-5), float64(rng.IntN(11)-5)
		if at := vrpfss.XY(node.X+dx*side/100, node.Y+dy*side/100); dx*dx+dy*dy <= 25 && b.holds(at) {
			return at
		}
	}
}

func checkCount(field string, n, most int) error {
	if n >= 0 && n <= most {
		return nil
	}
	return fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions,
		vrpfss.Faults{{Path: field, Message: fmt.Sprintf("%d is outside 0 to %d", n, most)}})
}
