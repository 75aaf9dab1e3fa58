package vrpfss

// Travel says how far apart places are, and how long driving takes. The zero
// value measures straight lines between positions, at speed 1.
type Travel struct {
	// Metric is how distances are found. Left empty it is [Matrix] if there
	// are Distances, and otherwise follows from the positions.
	Metric Metric
	// DetourFactor multiplies a computed distance, to allow for bends in the
	// road. Left at zero it is 1.
	DetourFactor float64
	// Speed turns distances into durations, where there are no Durations.
	// Left at zero it is 1.
	Speed float64

	// Distances and Durations are square, indexed [from][to], over the depots,
	// then the customers, then the stations. They may be asymmetric and break
	// the triangle inequality. math.Inf(1) in either means no road.
	Distances, Durations [][]float64
	// OffRoad says why the matrices have no road to some customers: by ID, it is their distance from the
	// nearest road that a vehicle can reach. It only words the reason that they are unserved.
	OffRoad map[string]float64 `json:",omitempty"`
}

// Metric is a way of measuring distance.
type Metric string

// The metrics.
const (
	Euclidean        Metric = "euclidean"         // straight lines on the plane
	EuclideanRounded Metric = "euclidean_rounded" // the same to the nearest integer, as in TSPLIB
	Haversine        Metric = "haversine"         // great circles, in kilometres
	Matrix           Metric = "matrix"            // Travel.Distances
)

// EarthRadius is the radius, in kilometres, that [Haversine] uses.
const EarthRadius = 6371.0088

// Metric returns the metric in force: Travel.Metric, or else the one that the
// problem's data implies.
func (p *Problem) Metric() Metric {
	switch {
	case p.Travel.Metric != "":
		return p.Travel.Metric
	case p.Travel.Distances != nil:
		return Matrix
	case len(p.Depots) > 0 && p.Depots[0].At.Frame == Geographic:
		return Haversine
	default:
		return Euclidean
	}
}

// Position is where a place is. Make one with [LatLon] or [XY]. The zero value
// is no position, which will do only when distances come from a matrix.
type Position struct {
	Frame Frame
	X, Y  float64 // longitude and latitude, in the Geographic frame
}

// Frame says how to read a position's coordinates.
type Frame uint8

// The frames.
const (
	Unplaced   Frame = iota // no coordinates
	Planar                  // x and y
	Geographic              // degrees of longitude and latitude
)

// LatLon returns a position on the Earth, from degrees.
func LatLon(lat, lon float64) Position { return Position{Frame: Geographic, X: lon, Y: lat} }

// XY returns a position on the plane.
func XY(x, y float64) Position { return Position{Frame: Planar, X: x, Y: y} }

// Lat returns a geographic position's latitude.
func (p Position) Lat() float64 { return p.Y }

// Lon returns a geographic position's longitude.
func (p Position) Lon() float64 { return p.X }
