package suite

import (
	"fmt"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// goelHours returns the drivers' hours of one of the goel sets, in minutes.
func goelHours(set string) *vrpfss.Hours {
	switch rules := path.Base(set); rules {
	case "none":
		return nil
	case "us13": // as the US had them from 2013 to 2020
		return &vrpfss.Hours{SpanBeforeBreak: 480, Break: 30, DriveBeforeRest: 660, SpanBeforeRest: 840, Rest: 600}
	default:
		return &vrpfss.Hours{Rules: vrpfss.Rules(rules)}
	}
}

// readGoel stretches the first 25 customers of one of Solomon's files over six days, as Goel (2009) does.
func readGoel(file string, hours *vrpfss.Hours) (*vrpfss.Problem, error) {
	const customers, week, minutesPerUnit, service = 25, 6 * 24 * 60, 12, 60
	p, err := instance.ProblemReader{Rounding: instance.RoundNone}.ReadFile(file)
	if err != nil {
		return nil, err
	}
	v := &p.Vehicles[0]
	if v.Shift == nil || v.Shift.Close == 0 {
		return nil, fmt.Errorf("%s: the depot has no due date to stretch the windows by", file)
	}
	stretch := func(t float64) float64 { return math.Floor(t * week / v.Shift.Close) }
	p.Customers, p.TimeUnit = p.Customers[:min(customers, len(p.Customers))], vrpfss.Minute
	places := []vrpfss.Position{p.Depots[0].At}
	for i := range p.Customers {
		c := &p.Customers[i]
		c.Window, c.Service, places = &vrpfss.Window{Open: stretch(c.Window.Open), Close: stretch(c.Window.Close)}, service, append(places, c.At)
	}
	v.Shift, v.Unlimited, v.Count, v.Hours = &vrpfss.Window{Close: week}, true, 0, hours
	p.Travel = vrpfss.Travel{Distances: make([][]float64, len(places))}
	for i, a := range places {
		for _, b := range places {
			p.Travel.Distances[i] = append(p.Travel.Distances[i], math.Floor(minutesPerUnit*math.Sqrt((a.X-b.X)*(a.X-b.X)+(a.Y-b.Y)*(a.Y-b.Y))))
		}
	}
	return p, nil
}

// goelReference returns an instance's figure in the column that the set is named after, or zero.
func (s Set) goelReference(dir, name string) (float64, error) {
	file := filepath.Join(dir, s.folder(), "best.tsv")
	header, err := lineOf(file, "name")
	row, _ := lineOf(file, name) // which fails as the header does
	column := slices.Index(header, path.Base(s.Name))
	if column < 0 || column >= len(row) || row[column] == "-" {
		return 0, err
	}
	return strconv.ParseFloat(row[column], 64)
}
