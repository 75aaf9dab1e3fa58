package charge

// State is one way to have driven a partial route. Its level counts from the reserve.
type State struct {
	// Cost includes the wage for Busy.
	Fuel, Cost float64
	// Time is the earliest at which the point is reached.
	Time float64
	// Busy is the least time since the departure, and Latest how far that can be put off.
	Busy, Latest float64

	// along is where it came from on the edge that the last open purchase swept, from 0 to 1.
	along float64
}

// toward returns the state at a share of the way to another.
func (a *State) toward(b *State, share float64) State {
	return State{
		a.Fuel + share*(b.Fuel-a.Fuel), a.Cost + share*(b.Cost-a.Cost), a.Time + share*(b.Time-a.Time),
		a.Busy + share*(b.Busy-a.Busy), a.Latest + share*(b.Latest-a.Latest), a.along + share*(b.along-a.along),
	}
}

// Region is a point, an edge or a convex polygon of states, by its corners in order. Nil is empty.
type Region []State

// Edges returns how many edges it has. A point has one, of no length.
func (r Region) Edges() int {
	if len(r) == 2 {
		return 1
	}
	return len(r)
}

// Edge returns the ends of one.
func (r Region) Edge(i int) (a, b *State) {
	if i+1 == len(r) {
		return &r[i], &r[0]
	}
	return &r[i], &r[i+1]
}

// Linear is a weighted sum of a state's parts.
type Linear struct {
	Fuel, Cost, Time, Busy, Latest float64
}

// At returns its value.
func (f *Linear) At(s *State) float64 {
	return f.Fuel*s.Fuel + f.Cost*s.Cost + f.Time*s.Time + f.Busy*s.Busy + f.Latest*s.Latest
}

// Range returns its least and its greatest value on a region.
func (f *Linear) Range(r Region) (low, high float64) {
	low = f.At(&r[0])
	high = low
	for i := 1; i < len(r); i++ {
		if v := f.At(&r[i]); v < low {
			low = v
		} else if v > high {
			high = v
		}
	}
	return low, high
}

// arena hands out regions, which stay valid until it is reset.
type arena []State

func (a *arena) reset() { *a = (*a)[:0] }

// take returns an empty region with room for n corners.
func (a *arena) take(n int) Region {
	if len(*a)+n > cap(*a) {
		*a = make(arena, 0, max(2*cap(*a), 64+n))
	}
	first := len(*a)
	*a = (*a)[:first+n]
	return Region((*a)[first : first : first+n])
}

func (a *arena) clone(r ...State) Region { return append(a.take(len(r)), r...) }

// clip returns the part of a region where f is at most a limit. It is r itself if that is all of it.
func (a *arena) clip(r Region, f *Linear, limit float64) Region {
	if r == nil {
		return nil
	}
	switch low, high := f.Range(r); {
	case high <= limit+tie:
		return r
	case low > limit+slack:
		return nil
	default:
		return a.side(r, f, max(limit, low), 1)
	}
}

// split returns the parts of a region where f is below a limit and above it.
func (a *arena) split(r Region, f *Linear, limit float64) (below, above Region) {
	if r == nil {
		return nil, nil
	}
	switch low, high := f.Range(r); {
	case low >= limit-tie:
		return nil, r
	case high <= limit+tie:
		return r, nil
	default:
		return a.side(r, f, limit, 1), a.side(r, f, limit, -1)
	}
}

// side returns the part of a region below a limit or, if sign is −1, above it (Sutherland and
// Hodgman, 1974).
func (a *arena) side(r Region, f *Linear, limit, sign float64) Region {
	part := a.take(len(r) + 1)
	for i := range r {
		from, to := r.Edge(i)
		here, there := sign*(f.At(from)-limit), sign*(f.At(to)-limit)
		if here <= tie {
			part = append(part, *from)
		}
		if i < r.Edges() && ((here < -tie && there > tie) || (here > tie && there < -tie)) {
			part = append(part, from.toward(to, here/(here-there)))
		}
	}
	return part
}
