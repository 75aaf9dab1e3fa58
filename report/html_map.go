package report

import (
	"math"

	"github.com/vrpfss/vrpfss"
)

// pageMap is what the page's script draws, as JSON. Points are the atlas's,
// and lists of them are flat: x, y, x, y.
type pageMap struct {
	Geographic bool        `json:"geographic"`
	View       []float64   `json:"view"` // the south-west and north-east corners
	Bands      []mapBand   `json:"bands"`
	Stations   mapStations `json:"stations"`
	Routes     []mapRoute  `json:"routes"`
	Places     []mapPlace  `json:"places"` // depots and unserved customers
	Tiles      *mapTiles   `json:"tiles,omitempty"`
	Refuels    bool        `json:"-"`
	Pauses     bool        `json:"-"`
}

type mapBand struct {
	Color string `json:"color"`
	Label string `json:"-"`
}

// mapStations is kept in columns, which halves the page of a whole country.
type mapStations struct {
	Points []float64 `json:"points"`
	Bands  []int     `json:"bands"`
	Prices []string  `json:"prices"`
	Labels []string  `json:"labels"`
}

type mapRoute struct {
	Color  string     `json:"color"`
	Line   []float64  `json:"line"`
	Stops  []mapPlace `json:"stops"`
	Pauses []mapPlace `json:"pauses"`
}

type mapPlace struct {
	Kind  string  `json:"kind"`
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
	Label string  `json:"label"`
	Stop  int     `json:"stop"`           // its number on its route
	Fill  string  `json:"fill,omitempty"` // a station's, by price
	Note  string  `json:"note,omitempty"`
}

func (d *document) pageMap(a *atlas) *pageMap {
	// A millionth of the view is a metre or so on a country's map.
	precision := math.Pow(10, math.Ceil(6-math.Log10(a.view.size())))
	flatten := func(list []float64, points ...point) []float64 {
		for _, p := range points {
			list = append(list, math.Round(p.x*precision)/precision, math.Round(p.y*precision)/precision)
		}
		return list
	}
	locate := func(p place) mapPlace {
		at := flatten(nil, a.project(p.at))
		return mapPlace{Kind: string(p.kind), X: at[0], Y: at[1], Label: p.label()}
	}

	m := &pageMap{
		Geographic: a.geographic, View: flatten(nil, a.view.min, a.view.max), Refuels: d.total().refuels > 0, Pauses: d.pauses,
		Bands: []mapBand{}, Routes: []mapRoute{}, Places: []mapPlace{}, Stations: mapStations{Points: []float64{}},
	}
	for i, b := range a.bands {
		m.Bands = append(m.Bands, mapBand{b.color, d.bandLabel(a.bands, i)})
	}
	for _, s := range a.stations {
		all := &m.Stations
		all.Points, all.Bands = flatten(all.Points, a.project(s.at)), append(all.Bands, s.band)
		all.Prices, all.Labels = append(all.Prices, d.price.format(s.price)), append(all.Labels, s.fullLabel())
	}
	for i, r := range d.routes {
		out := mapRoute{Color: routeColor(r.number), Line: flatten([]float64{}, a.lines[i]...), Stops: []mapPlace{}, Pauses: []mapPlace{}}
		for _, p := range a.pauses[i] {
			at := flatten(nil, p.at)
			out.Pauses = append(out.Pauses, mapPlace{Kind: p.kind(), X: at[0], Y: at[1], Label: p.title(), Note: d.describe(p.pause)})
		}
		for _, s := range r.stops {
			if !s.placed() {
				continue
			}
			p := locate(s.place)
			p.Stop = s.number
			if s.Type == vrpfss.StationStop {
				p.Fill = a.stopColor(r, s)
			}
			out.Stops = append(out.Stops, p)
		}
		m.Routes = append(m.Routes, out)
	}
	for _, u := range d.unserved {
		if u.placed() {
			p := locate(u.place)
			p.Kind, p.Note = "unserved", plain(u.reason)
			m.Places = append(m.Places, p)
		}
	}
	for _, depot := range a.depots {
		m.Places = append(m.Places, locate(depot))
	}
	return m
}
