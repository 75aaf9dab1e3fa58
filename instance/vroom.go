package instance

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// vroomImport makes a problem of a VROOM request.
type vroomImport struct {
	vroomRequest
	p *vrpfss.Problem
	// places are the problem's depots and then its customers.
	places []pathPlace
	// priorities are by customer.
	priorities []float64

	faults            vrpfss.Faults
	unmodelled, notes remarks
}

// pathPlace is a place, with the key that gives its position in the request.
type pathPlace struct {
	vroomPlace
	path string
}

// unskilled is the ID of the vehicle that stands for none. A customer has to allow at least
// one, and this one serves nobody.
const unskilled = "no vehicle with the skills"

func decodeVROOM(data []byte, byPosition bool, file *File) vrpfss.Faults {
	x, s := vroomImport{p: &vrpfss.Problem{TimeUnit: vrpfss.Second}}, jsonscan.New(data)
	vroomJSON.read(s, &x.vroomRequest)
	if s.End(); len(s.Faults()) > 0 {
		return s.Faults()
	}
	if len(x.vehicles) == 0 {
		return vrpfss.Faults{{Path: "vehicles", Message: "at least one vehicle is needed"}}
	}
	x.noteKeys("", x.vroomKeys)
	x.addVehicles()
	x.addTasks()
	if len(x.faults) == 0 {
		x.addTravel(byPosition)
	}
	if len(x.faults) > 0 {
		jsonscan.Locate(data, x.faults)
		return x.faults
	}
	x.addPriorities()
	file.Problem, file.Unmodelled, file.Notes = x.p, x.unmodelled.list(), x.notes.list()
	return nil
}

func (x *vroomImport) fault(path, format string, args ...any) {
	if len(x.faults) < jsonscan.MaxFaults {
		x.faults = append(x.faults, vrpfss.Fault{Path: path, Message: fmt.Sprintf(format, args...)})
	}
}

func (x *vroomImport) noteKeys(prefix string, keys vroomKeys) {
	for _, key := range keys.unknown {
		x.notes.add(fmt.Sprintf("%s%.60s", prefix, key), "is not read, as it is no key of a VROOM request there")
	}
}

func (x *vroomImport) addVehicles() {
	type key struct {
		at    vrpfss.Position
		index int
	}
	depots, seen := make(map[key]string), make(map[string]bool)
	depot := func(place vroomPlace, path string) string {
		k := key{place.at, *cmp.Or(place.index, vrpfss.Int(-1))}
		if depots[k] == "" {
			depots[k] = fmt.Sprint("depot-", len(depots)+1)
			x.p.Depots, x.places = append(x.p.Depots, vrpfss.Depot{ID: depots[k], At: place.at}), append(x.places, pathPlace{place, path})
		}
		return depots[k]
	}
	for i, given := range x.vehicles {
		v, at := given.Vehicle, fmt.Sprintf("vehicles[%d].", i)
		x.noteKeys(at, given.vroomKeys)
		x.noteKeys(at+"costs.", given.costs.vroomKeys)
		if seen[v.ID] {
			x.fault(at+"id", "duplicate id %s", v.ID)
		}
		if !given.start.given() && !given.end.given() {
			x.fault(at+"start", "is missing, and so is end: a vehicle needs one of them")
			continue
		}
		v.Capacity, v.FixedCost, v.Open, seen[v.ID] = given.capacity, given.costs.fixed, !given.end.given(), true
		if !v.Open {
			v.End = depot(given.end, at+"end")
		}
		v.Start = v.End // until it is known whether a matrix lets it start anywhere
		if given.start.given() {
			v.Start = depot(given.start, at+"start")
		}
		if given.breaks > 0 {
			x.unmodelled.add(at+"breaks", "breaks in windows of their own are not modelled, so the plan has none; for the law's, give the vehicle hours")
		}
		if given.description != "" {
			x.notes.add(at+"description", "is not kept: a plan names a vehicle by its id")
		}
		if given.steps > 0 {
			x.notes.add(at+"steps", "is not used: the search does not start from these routes")
		}
		x.p.Vehicles = append(x.p.Vehicles, v)
	}
}

func (x *vroomImport) addTasks() {
	// Jobs, pickups and deliveries each have their own IDs.
	uses := make(map[string]int)
	for _, job := range x.jobs {
		uses[job.id]++
	}
	for _, s := range x.shipments {
		uses[s.pickup.id]++
		uses[s.delivery.id]++
	}
	seen := make(map[string]bool)
	id := func(role, at string, t vroomTask) string {
		if seen[role+t.id] {
			x.fault(at+"id", "duplicate id %s", t.id)
		}
		if seen[role+t.id] = true; uses[t.id] > 1 {
			return role + t.id
		}
		return t.id
	}
	for i, job := range x.jobs {
		at := fmt.Sprintf("jobs[%d].", i)
		c := vrpfss.Customer{ID: id("", at, job), Demand: job.delivery, Pickup: job.pickup, Vehicles: x.skilled(at, job.skills)}
		if c.Demand == nil && c.Pickup == nil {
			c.Demand = job.amount
		} else if job.amount != nil {
			x.notes.add(at+"amount", "is not used, as there is a delivery or a pickup")
		}
		x.addTask(at, job, c, job.priority)
	}
	for i, s := range x.shipments {
		at := fmt.Sprintf("shipments[%d].", i)
		x.noteKeys(at, s.vroomKeys)
		from, to, vehicles := id("pickup-", at+"pickup.", s.pickup), id("delivery-", at+"delivery.", s.delivery), x.skilled(at, s.skills)
		x.addTask(at+"pickup.", s.pickup, vrpfss.Customer{ID: from, Pickup: s.amount, DeliverTo: to, Vehicles: vehicles}, s.priority)
		x.addTask(at+"delivery.", s.delivery, vrpfss.Customer{ID: to, Vehicles: slices.Clone(vehicles)}, s.priority)
	}
}

// skilled returns the IDs of the vehicles that have some skills, or nil for all.
func (x *vroomImport) skilled(at string, skills []float64) (ids []string) {
	for i := 0; i < len(x.vehicles) && len(skills) > 0; i++ {
		if v := &x.vehicles[i]; !slices.ContainsFunc(skills, func(skill float64) bool { return !slices.Contains(v.skills, skill) }) {
			ids = append(ids, v.ID)
		}
	}
	switch {
	case len(skills) == 0 || len(ids) == len(x.vehicles):
		return nil
	case ids != nil:
		return ids
	}
	x.notes.add(at+"skills", "no vehicle has them all, so the task stays unserved")
	if n := len(x.p.Vehicles); n == len(x.vehicles) {
		x.p.Vehicles = append(x.p.Vehicles, vrpfss.Vehicle{ID: unskilled, MaxCustomers: vrpfss.Int(0)})
	}
	return []string{unskilled}
}

// addTask completes a customer with what all tasks have.
func (x *vroomImport) addTask(at string, t vroomTask, c vrpfss.Customer, priority float64) {
	x.noteKeys(at, t.vroomKeys)
	if dimensions := len(x.vehicles[0].capacity); max(len(c.Demand), len(c.Pickup)) > dimensions {
		x.fault(at[:len(at)-1], "has an amount with more dimensions than the %d of the first vehicle's capacity", dimensions)
	}
	setup := x.longest(at+"setup_per_type", t.setup, t.setupByType)
	if setup > 0 {
		x.notes.add(at+"setup", "is added to the service time, even after a task at the same place")
	}
	c.Name, c.At, c.Service = t.description, t.at, setup+x.longest(at+"service_per_type", t.service, t.serviceByType)
	if len(t.windows) == 1 {
		c.Window = t.windows[0]
	} else if len(t.windows) > 1 {
		c.Opening = new(vrpfss.Opening)
		for _, w := range t.windows {
			c.Opening.Windows = append(c.Opening.Windows, *w)
		}
	}
	x.p.Customers, x.priorities = append(x.p.Customers, c), append(x.priorities, priority)
	x.places = append(x.places, pathPlace{t.vroomPlace, at + "location"})
}

// longest returns the most time that any of the vehicles takes.
func (x *vroomImport) longest(path string, usual float64, byType map[string]float64) float64 {
	if len(byType) == 0 {
		return usual
	}
	var times []float64
	for _, v := range x.vehicles {
		time, own := byType[v.kind]
		if !own {
			time = usual
		}
		times = append(times, time)
	}
	if slices.Min(times) < slices.Max(times) {
		x.notes.add(path, "times that differ by vehicle are not modelled, so every vehicle takes the longest")
	}
	return slices.Max(times)
}

// addPriorities makes every task optional if they differ in priority. Like VROOM's objective,
// the skip costs put the sum of priorities first, the number of tasks next, and cost last.
func (x *vroomImport) addPriorities() {
	if len(x.priorities) == 0 || slices.Min(x.priorities) == slices.Max(x.priorities) {
		return
	}
	x.notes.add("priority", "makes every task optional, at a skip cost that rises with it and outweighs any route's cost")
	unit, tasks := 10*max(x.dearestTrip(), 1), float64(len(x.priorities))
	for i, priority := range x.priorities {
		x.p.Customers[i].SkipCost = vrpfss.Float(min(unit*(1+priority*tasks), vrpfss.MaxMagnitude))
	}
}

// remarks holds the first of each kind of remark, and counts the rest.
type remarks struct {
	first  []vrpfss.Fault
	counts []int
	kinds  map[string]int
}

var listIndex = regexp.MustCompile(`\[\d+\]`)

func (r *remarks) add(path, message string) {
	kind := listIndex.ReplaceAllString(path, "") + message
	if i, known := r.kinds[kind]; known {
		r.counts[i]++
		return
	}
	if r.kinds == nil {
		r.kinds = make(map[string]int)
	}
	r.kinds[kind] = len(r.first)
	r.first, r.counts = append(r.first, vrpfss.Fault{Path: path, Message: message}), append(r.counts, 0)
}

func (r *remarks) list() []vrpfss.Fault {
	for i, more := range r.counts {
		if more > 0 {
			r.first[i].Message += fmt.Sprintf(" (and in %d more)", more)
		}
	}
	return r.first
}
