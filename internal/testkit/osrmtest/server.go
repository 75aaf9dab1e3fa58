// Package osrmtest stands in for an OSRM server in tests. It follows the HTTP
// API's documentation, and is as strict about requests as the real one.
package osrmtest

import (
	"encoding/json"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"
)

// Point is a longitude and a latitude.
type Point [2]float64

// Server serves the table and route services over a grid of streets: roads run
// along a parallel and then along a meridian. The zero value is ready to use.
type Server struct {
	// MaxSize is both --max-table-size and --max-viaroute-size. Zero means 100.
	MaxSize int
	// Island reports the points that no road leads to or from.
	Island func(Point) bool
	// Snap gives the metres from a point to the road.
	Snap func(Point) float64
	// Mainland gives where a point is put, unless it moves every point of a request. That is how
	// OSRM treats small islands.
	Mainland func(Point) Point
	// Overseas reports the points that a ferry leads to, all the way.
	Overseas func(Point) bool
	// Roads, if not nil, gives their metres in place of the grid's, and they are drawn straight.
	Roads func(a, b Point) float64
	// LongestURL, if not zero, is the length past which it hangs up.
	LongestURL int

	grid, noFerries bool
}

// Speed is that of every road, in metres a second: 72 km/h.
const Speed = 20

// Metres returns the length of the road from a to b. Going north is longer than
// going south, so that a transposed table shows.
func Metres(a, b Point) float64 {
	north := b[1] - a[1]
	return math.Round(100_000*math.Abs(b[0]-a[0]) + 120_000*math.Abs(north) + 5_000*north)
}

// GreatCircles returns roads that are so many times as long.
func GreatCircles(factor float64) func(a, b Point) float64 {
	return func(a, b Point) float64 {
		const radians, radius = math.Pi / 180, 6_371_008.8
		north, east := math.Sin((b[1]-a[1])*radians/2), math.Sin((b[0]-a[0])*radians/2)
		return factor * 2 * radius * math.Asin(math.Sqrt(north*north+math.Cos(a[1]*radians)*math.Cos(b[1]*radians)*east*east))
	}
}

type object map[string]any

func refuse(code, message string) object { return object{"code": code, "message": message} }

func (s Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if s.LongestURL > 0 && len(r.RequestURI) > s.LongestURL {
		panic(http.ErrAbortHandler)
	}
	reply := s.answer(r)
	w.Header().Set("Content-Type", "application/json; charset=UTF-8")
	if reply["code"] != "Ok" {
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(reply) // the client may have hung up
}

func (s Server) answer(r *http.Request) object {
	path := strings.Split(r.URL.Path, "/")
	if len(path) != 5 || path[2] != "v1" {
		return refuse("InvalidUrl", "URL string malformed")
	}
	points, ok := parsePoints(path[4])
	if !ok {
		return refuse("InvalidValue", "Invalid coordinate value.")
	}
	if len(points) < 2 {
		return refuse("InvalidOptions", "Number of coordinates needs to be at least two.")
	}
	// net/url drops the parameters that hold a semicolon, as OSRM's lists do.
	options := map[string]string{}
	for option := range strings.SplitSeq(r.URL.RawQuery, "&") {
		name, value, _ := strings.Cut(option, "=")
		if !slices.Contains(strings.Fields("generate_hints annotations sources destinations overview geometries continue_straight steps exclude"), name) {
			return refuse("InvalidQuery", "Query string malformed")
		}
		options[name] = value
	}
	if s.MaxSize == 0 {
		s.MaxSize = 100
	}
	if s.Roads == nil {
		s.Roads, s.grid = Metres, true
	}
	if s.noFerries = options["exclude"] == "ferry"; s.Mainland != nil && !slices.ContainsFunc(points, func(p Point) bool { return s.Mainland(p) == p }) {
		s.Mainland = nil
	}
	switch path[1] {
	case "table":
		return s.table(points, options)
	case "route":
		return s.route(points, options)
	default:
		return refuse("InvalidService", "Service not found")
	}
}

func (s Server) table(points []Point, options map[string]string) object {
	sources, destinations := pick(points, options["sources"]), pick(points, options["destinations"])
	if sources == nil || destinations == nil {
		return refuse("InvalidOptions", "Index out of range")
	}
	if len(sources)*len(destinations) > s.MaxSize*s.MaxSize {
		return refuse("TooBig", "Too many table coordinates")
	}
	matrix := func(unit float64) [][]*float64 {
		m := make([][]*float64, len(sources))
		for i, a := range sources {
			m[i] = make([]*float64, len(destinations))
			for j, b := range destinations {
				if x := s.Roads(s.snapped(a), s.snapped(b)) / unit; s.joined(a, b) {
					m[i][j] = &x
				}
			}
		}
		return m
	}
	reply := object{"code": "Ok", "durations": matrix(Speed), "sources": s.waypoints(sources), "destinations": s.waypoints(destinations)}
	if strings.Contains(options["annotations"], "distance") {
		reply["distances"] = matrix(1)
	}
	return reply
}

func pick(points []Point, list string) (picked []Point) {
	if list == "" || list == "all" {
		return points
	}
	for text := range strings.SplitSeq(list, ";") {
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(points) {
			return nil
		}
		picked = append(picked, points[i])
	}
	return picked
}

func (s Server) route(points []Point, options map[string]string) object {
	if len(points) > s.MaxSize {
		return refuse("TooBig", "Number of entries is higher than current maximum")
	}
	if options["geometries"] != "geojson" {
		return refuse("InvalidOptions", "This stand-in draws GeoJSON only")
	}
	line, legs := []Point{s.snapped(points[0])}, []object{}
	for i, to := range points[1:] {
		a, b := s.snapped(points[i]), s.snapped(to)
		if !s.joined(a, b) {
			return refuse("NoRoute", "Impossible route between points")
		}
		if s.grid {
			line = append(line, Point{b[0], a[1]})
		}
		steps := []object{{"mode": "driving", "distance": s.Roads(a, b)}}
		if s.crosses(a, b) {
			steps = slices.Repeat([]object{{"mode": "ferry", "name": "Sound", "distance": s.Roads(a, b) / 2}}, 2)
		}
		if options["steps"] != "true" {
			steps = nil
		}
		line, legs = append(line, b), append(legs, object{"steps": steps})
	}
	geometry := object{"type": "LineString", "coordinates": line}
	return object{"code": "Ok", "routes": []object{{"geometry": geometry, "legs": legs}}, "waypoints": s.waypoints(points)}
}

func (s Server) crosses(a, b Point) bool { return s.Overseas != nil && s.Overseas(a) != s.Overseas(b) }

func (s Server) joined(a, b Point) bool {
	return (s.Island == nil || s.Island(a) == s.Island(b)) && (!s.noFerries || !s.crosses(a, b))
}

func (s Server) snapped(p Point) Point {
	if s.Mainland == nil {
		return p
	}
	return s.Mainland(p)
}

func (s Server) waypoints(points []Point) []object {
	list := make([]object, len(points))
	for i, p := range points {
		list[i] = object{"name": "", "location": s.snapped(p), "distance": GreatCircles(1)(p, s.snapped(p))}
		if s.Snap != nil {
			list[i]["distance"] = s.Snap(p)
		}
	}
	return list
}
