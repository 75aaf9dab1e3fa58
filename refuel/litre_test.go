package refuel_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

// These tests have too many stations for a brute force, and so exercise the
// bounds that rule stations out.

// wholeProblem returns a problem in whole numbers. On a line its distances are
// exact, so the triangle inequality holds; otherwise they are rounded.
func wholeProblem(seed uint64, onALine bool) *vrpfss.Problem {
	rng := rand.New(rand.NewPCG(seed, 7))
	draw := func(n int) float64 { return float64(rng.IntN(n)) }
	p := &vrpfss.Problem{Name: "whole-" + strconv.FormatUint(seed, 10)}
	at := func() vrpfss.Position { return vrpfss.XY(draw(120), 0) }
	if !onALine {
		p.Travel.Metric = vrpfss.EuclideanRounded
		at = func() vrpfss.Position { return vrpfss.XY(draw(60), draw(60)) }
	}
	tank := 20 + draw(25)
	p.Vehicles = []vrpfss.Vehicle{{
		ID: "truck", Tank: tank, Consumption: 1, StartFuel: vrpfss.Float(tank - draw(10)), EndFuel: vrpfss.Float(draw(2) * draw(10)),
		FuelValue: draw(2) * draw(40), CostPerDistance: draw(2) * draw(10), StopCost: draw(2) * draw(60), MinPurchase: draw(2) * draw(15),
	}}
	p.Depots = []vrpfss.Depot{{ID: "depot", At: at()}}
	for i := range 4 {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: strconv.Itoa(i), At: at()})
	}
	lowest := draw(2) * 25
	for i := range 30 {
		p.Stations = append(p.Stations, vrpfss.Station{ID: strconv.Itoa(i), At: at(), Price: lowest + draw(20)})
	}
	return p
}

// byTheLitre returns the least cost of the listed order, as a shortest path over
// every place and every whole level of fuel.
func byTheLitre(p *vrpfss.Problem) float64 {
	v := p.Vehicles[0]
	none := func() []float64 { return slices.Repeat([]float64{math.Inf(1)}, int(v.Tank)+1) }
	// drive lowers the costs at b, by level, and reports whether it did.
	drive := func(from, to []float64, a, b vrpfss.Position) (lowered bool) {
		d := int(math.Round(math.Hypot(a.X-b.X, a.Y-b.Y)))
		for level := d; level < len(from); level++ {
			if cost := from[level] + v.CostPerDistance*float64(d); cost < to[level-d] {
				to[level-d], lowered = cost, true
			}
		}
		return lowered
	}

	here, at := none(), p.Depots[0].At
	here[int(*v.StartFuel)] = 0
	for leg := 0; leg <= len(p.Customers); leg++ {
		next, target := none(), p.Depots[0].At
		if leg < len(p.Customers) {
			target = p.Customers[leg].At
		}
		drive(here, next, at, target)
		arriving, pending := make([][]float64, len(p.Stations)), make([]bool, len(p.Stations))
		for i, s := range p.Stations {
			arriving[i] = none()
			pending[i] = drive(here, arriving[i], at, s.At)
		}
		for i := slices.Index(pending, true); i >= 0; i = slices.Index(pending, true) {
			s, leaving := p.Stations[i], none()
			for level, cost := range arriving[i] {
				for full := level + int(v.MinPurchase); full < len(leaving); full++ {
					leaving[full] = min(leaving[full], cost+v.StopCost+s.Price*float64(full-level))
				}
			}
			pending[i] = false
			drive(leaving, next, s.At, target)
			for j, other := range p.Stations {
				pending[j] = drive(leaving, arriving[j], s.At, other.At) || pending[j]
			}
		}
		here, at = next, target
	}
	best := math.Inf(1)
	for level := int(*v.EndFuel); level < len(here); level++ {
		best = min(best, here[level]+v.FuelValue*(*v.StartFuel-float64(level)))
	}
	return best
}

func TestAgreesWithShortestPathByTheLitre(t *testing.T) {
	for name, onALine := range map[string]bool{"triangle inequality": true, "rounded distances": false} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(100 * testkit.Effort()) {
				p := wholeProblem(seed, onALine)
				got, err := refuel.AsListed(t.Context(), p)
				if want := byTheLitre(p); math.IsInf(want, 1) {
					require.ErrorIs(t, err, vrpfss.ErrIncomplete, p.Name)
				} else {
					require.NoError(t, err, p.Name)
					require.InDelta(t, want, got.Cost, 1e-6, p.Name)
					testkit.RequireValid(t, p, got)
				}
			}
		})
	}
}

// A matrix takes none of the short cuts that rest on the triangle inequality, so
// the same distances given as one must cost the same.
func TestPositionsAgreeWithTheirMatrix(t *testing.T) {
	t.Parallel()
	for seed := range uint64(400 * testkit.Effort()) {
		p := oneVehicle(testkit.Random(seed, testkit.Shape{Customers: 4, Stations: 25, FleetRules: true}))
		if p.Metric() != vrpfss.Euclidean {
			continue
		}
		byPosition, _ := refuel.AsListed(t.Context(), p)

		var places []vrpfss.Position
		for _, d := range p.Depots {
			places = append(places, d.At)
		}
		for _, c := range p.Customers {
			places = append(places, c.At)
		}
		for _, s := range p.Stations {
			places = append(places, s.At)
		}
		p.Travel.Metric = vrpfss.Matrix
		for _, a := range places {
			var row []float64
			for _, b := range places {
				row = append(row, math.Hypot(a.X-b.X, a.Y-b.Y))
			}
			p.Travel.Distances = append(p.Travel.Distances, row)
		}
		byMatrix, _ := refuel.AsListed(t.Context(), p)

		require.Equal(t, byMatrix.Status, byPosition.Status, p.Name)
		require.InDelta(t, byMatrix.Cost, byPosition.Cost, 1e-5, p.Name)
	}
}
