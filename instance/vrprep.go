package instance

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// repReader makes a benchmark of VRP-REP's XML. It keeps the first error.
type repReader struct {
	benchmark
	err error
}

// parseVRPREP reads VRP-REP's XML, with the charging functions of Montoya et al. (2017). With those,
// the cost is the routes' duration. Without them it is their distance.
func parseVRPREP(data []byte) (*benchmark, error) {
	var file repInstance
	switch err := decodeXML(data, &file); {
	case errors.Is(err, io.EOF):
		return nil, errors.New("the XML has no instance")
	case err != nil:
		return nil, fmt.Errorf("this is not VRP-REP's XML: %w", err)
	case file.Network.Euclidean == nil:
		return nil, errors.New("network: only euclidean distances are read, and it has no such element")
	case len(file.Profiles) != 1:
		return nil, fmt.Errorf("fleet: one vehicle_profile is read, but there are %d", len(file.Profiles))
	case len(file.Network.Nodes)+len(file.Requests) > 2*vrpfss.MaxPlaces:
		return nil, fmt.Errorf("there are more places than the limit of %d", vrpfss.MaxPlaces)
	}
	r := &repReader{benchmark: benchmark{name: strings.TrimSpace(file.Name), custom: RoundNone}}
	r.leaveOut("instance", file.Others)
	r.leaveOut("network", file.Network.Others)
	r.places(&file, r.profile(&file.Profiles[0]))
	r.round(file.Network.Decimals)
	return &r.benchmark, r.err
}

func (r *repReader) fail(where, format string, args ...any) {
	r.err = cmp.Or(r.err, fmt.Errorf("%s: %s", where, fmt.Sprintf(format, args...)))
}

// number returns an element's number, which may be negative.
func (r *repReader) number(where, element, text string) float64 {
	switch x, err := strconv.ParseFloat(strings.TrimSpace(text), 64); {
	case strings.TrimSpace(text) == "":
		r.fail(where, "%s is missing", element)
	case err != nil || !(math.Abs(x) <= vrpfss.MaxMagnitude):
		r.fail(where, "%s %.40q is not a usable number", element, text)
	default:
		return x
	}
	return 0
}

// optional is nil for an element that is absent.
func (r *repReader) optional(where, element, text string) *float64 {
	if text == "" {
		return nil
	}
	x := r.number(where, element, text)
	if x < 0 {
		r.fail(where, "%s %g is negative", element, x)
	}
	return &x
}

func orZero(x *float64) float64 { return *cmp.Or(x, new(float64)) }

// leaveOut names each kind of element that is not read, once.
func (r *repReader) leaveOut(parent string, others repOthers) {
	const most = 20
	for _, element := range others {
		f := vrpfss.Fault{Path: fmt.Sprintf("%s.%.60s", parent, element.XMLName.Local), Message: "is not modelled"}
		if len(r.unmodelled) < most && !slices.Contains(r.unmodelled, f) {
			r.unmodelled = append(r.unmodelled, f)
		}
	}
}

// profile reads the vehicle, and returns the rate of each kind of charger.
func (r *repReader) profile(p *repProfile) map[string]*vrpfss.FillRate {
	const where = "vehicle_profile"
	r.leaveOut(where, slices.Concat(p.Others, p.Custom.Others))
	v := &r.vehicle
	v.MaxDuration, v.MaxDistance = r.optional(where, "max_travel_time", p.Longest), r.optional(where, "max_travel_distance", p.Farthest)
	v.Tank, v.Consumption = orZero(r.optional(where, "battery_capacity", p.Custom.Battery)), orZero(r.optional(where, "consumption_rate", p.Custom.Consumption))
	if capacity := r.optional(where, "capacity", p.Capacity); capacity != nil {
		v.Capacity = vrpfss.Load{*capacity}
	}
	if r.speed = orZero(r.optional(where, "speed_factor", p.Speed)); p.Speed != "" && r.speed == 0 {
		r.fail(where, "speed_factor is 0")
	}
	if n := r.optional(where, "number", p.Number); n != nil {
		if v.Count = int(*n); *n < 1 || *n > vrpfss.MaxVehicles || *n != math.Trunc(*n) {
			r.fail(where, "number %g is not a whole number from 1 to %d", *n, vrpfss.MaxVehicles)
		}
	}
	if strings.TrimSpace(p.From) != strings.TrimSpace(p.To) {
		r.fail(where, "only routes that end where they begin are read, but departure_node and arrival_node differ")
	}
	rates := make(map[string]*vrpfss.FillRate)
	for _, f := range p.Custom.Functions {
		rates[strings.TrimSpace(f.Charger)] = r.rate(f)
		v.CostPerTime, r.perDistance = 1, vrpfss.Float(0)
	}
	return rates
}

// rate returns the slopes of a charging function.
func (r *repReader) rate(f repFunction) *vrpfss.FillRate {
	where := fmt.Sprintf("function %.40q", f.Charger)
	var steps vrpfss.FillRate
	var level, time float64
	for i, point := range f.Breakpoints {
		top, until := r.number(where, "battery_level", point.Level), r.number(where, "charging_time", point.Time)
		rate, last := (top-level)/(until-time), len(steps)-1
		switch {
		case i == 0 && top == 0 && until == 0:
		case top <= level || until <= time:
			r.fail(where, "breakpoint %d has the level %g at the time %g; both have to rise from 0", i+1, top, until)
		case last < 0 || math.Abs(rate-steps[last].Rate) > 1e-9*rate: // or it is the same slope, rounded
			steps = append(steps, vrpfss.FillStep{Level: level, Rate: rate})
		}
		level, time = top, until
	}
	if level < r.vehicle.Tank || steps == nil {
		r.fail(where, "ends at the level %g, below the battery_capacity of %g", level, r.vehicle.Tank)
	}
	return &steps
}

// places reads the depot, the chargers, and a customer for each request.
func (r *repReader) places(file *repInstance, rates map[string]*vrpfss.FillRate) {
	depot, positions := strings.TrimSpace(file.Profiles[0].From), make(map[string]vrpfss.Position)
	for _, n := range file.Network.Nodes {
		where, charger := fmt.Sprintf("node %.40q", n.ID), strings.TrimSpace(n.Custom.Charger)
		r.leaveOut("node", slices.Concat(n.Others, n.Custom.Others))
		if _, twice := positions[n.ID]; twice {
			r.fail(where, "is listed twice")
		}
		positions[n.ID] = vrpfss.XY(r.number(where, "cx", n.X), r.number(where, "cy", n.Y))
		place := vrpfss.Customer{ID: n.ID, At: positions[n.ID]}
		if n.ID == depot {
			r.nodes = append(r.nodes, benchmarkNode{Customer: place, role: depotNode})
		}
		if charger != "" {
			if r.nodes = append(r.nodes, benchmarkNode{place, stationNode, rates[charger]}); rates[charger] == nil {
				r.fail(where, "there is no charging function for its cs_type %.40q", charger)
			}
		}
	}
	if _, known := positions[depot]; !known {
		r.fail("vehicle_profile", "its departure_node %.40q is no node", depot)
	}
	service := 0.0
	for _, q := range file.Requests {
		c := r.customer(q)
		at, known := positions[q.Node]
		if !known {
			r.fail(fmt.Sprintf("request %.40q", q.ID), "there is no node %.40q", q.Node)
		}
		c.At, service = at, service+c.Service
		r.nodes = append(r.nodes, benchmarkNode{Customer: c})
	}
	if r.vehicle.CostPerTime > 0 && service > 0 {
		r.notes = append(r.notes, vrpfss.Fault{Message: fmt.Sprintf("the cost is the routes' duration; published values leave out the service, which is %.10g in all", service)})
	}
}

func (r *repReader) customer(q repRequest) vrpfss.Customer {
	where := fmt.Sprintf("request %.40q", q.ID)
	r.leaveOut("request", q.Others)
	c := vrpfss.Customer{ID: q.ID, Service: orZero(r.optional(where, "service_time", q.Service))}
	if quantity := r.optional(where, "quantity", q.Quantity); quantity != nil {
		c.Demand = vrpfss.Load{*quantity}
	}
	var windows []vrpfss.Window
	for _, w := range q.Windows {
		windows = append(windows, vrpfss.Window{Open: r.number(where, "start", w.Start), Close: r.number(where, "end", w.End)})
	}
	if len(windows) == 1 {
		c.Window = &windows[0]
	} else if windows != nil {
		c.Opening = &vrpfss.Opening{Windows: windows}
	}
	return c
}

// round has distances keep the file's decimals, unless those are too many to matter.
func (r *repReader) round(text string) {
	const exact = 10
	switch decimals := r.optional("network", "decimals", text); {
	case decimals == nil || *decimals >= exact:
	case *decimals == 0:
		r.custom = RoundNearest
	default:
		scale := math.Pow(10, math.Round(*decimals))
		r.weight = func(from, to int) float64 {
			return math.Round(straightLine(r.nodes[from].At, r.nodes[to].At)*scale) / scale
		}
	}
}
