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
}

// Speed is that of every road, in metres a second: 72 km/h.
const Speed = 20

// Metres returns the length of the road from a to b. Going north is longer than
// going south, so that a transposed table shows.
func Metres(a, b Point) float64 {
	north := b[1] - a[1]
	return math.Round(100_000*math.Abs(b[0]-a[0]) + 120_000*math.Abs(north) + 5_000*north)
}

type object map[string]any

func refuse(code, message string) object { return object{"code": code, "message": message} }

func (s Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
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
	var points []Point
	for pair := range strings.SplitSeq(path[4], ";") {
		var p Point
		if json.Unmarshal([]byte("["+pair+"]"), &p) != nil || math.Abs(p[0]) > 180 || math.Abs(p[1]) > 90 {
			return refuse("InvalidValue", "Invalid coordinate value.")
		}
		points = append(points, p)
	}
	if len(points) < 2 {
		return refuse("InvalidOptions", "Number of coordinates needs to be at least two.")
	}
	// net/url drops the parameters that hold a semicolon, as OSRM's lists do.
	options := map[string]string{}
	for option := range strings.SplitSeq(r.URL.RawQuery, "&") {
		name, value, _ := strings.Cut(option, "=")
		if !slices.Contains(strings.Fields("generate_hints annotations sources destinations overview geometries continue_straight"), name) {
			return refuse("InvalidQuery", "Query string malformed")
		}
		options[name] = value
	}
	if s.MaxSize == 0 {
		s.MaxSize = 100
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
				if x := Metres(a, b) / unit; s.joined(a, b) {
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
	line := []Point{points[0]}
	for i, b := range points[1:] {
		if !s.joined(points[i], b) {
			return refuse("NoRoute", "Impossible route between points")
		}
		line = append(line, Point{b[0], points[i][1]}, b)
	}
	geometry := object{"type": "LineString", "coordinates": line}
	return object{"code": "Ok", "routes": []object{{"geometry": geometry}}, "waypoints": s.waypoints(points)}
}

func (s Server) joined(a, b Point) bool { return s.Island == nil || s.Island(a) == s.Island(b) }

func (s Server) waypoints(points []Point) []object {
	list := make([]object, len(points))
	for i, p := range points {
		list[i] = object{"name": "", "location": p, "distance": 0}
		if s.Snap != nil {
			list[i]["distance"] = s.Snap(p)
		}
	}
	return list
}
