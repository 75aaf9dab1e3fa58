package report_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"html"
	"io"
	"math"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/report"
)

// pageMap is the part of a page's map data that the tests look at.
type pageMap struct {
	View     []float64
	Stations struct{ Bands []int }
	Routes   []struct{ Line []float64 }
}

func (f fixture) pageMap(t *testing.T, options ...report.MapOption) (m pageMap) {
	t.Helper()
	found := regexp.MustCompile(`application/json">(.*)</script>`).FindStringSubmatch(f.render(t, mapWriters["html"].with(options...)))
	require.NoError(t, json.Unmarshal([]byte(found[1]), &m))
	return m
}

func TestNoPositions(t *testing.T) {
	f := matrix()
	assert.ErrorIs(t, report.SVG(io.Discard, f.problem, f.plan), report.ErrNoPositions)
	assert.ErrorIs(t, report.GeoJSON(io.Discard, f.problem, f.plan), report.ErrNoPositions)
	page := f.render(t, writers["html"])
	assert.NotContains(t, page, "<canvas")
	assert.Contains(t, page, "Tank 100")
}

func TestPlacesOffTheMapArePassedOver(t *testing.T) {
	f := matrix()
	f.problem.Depots[0].At, f.problem.Customers[0].At = vrpfss.XY(1, 2), vrpfss.XY(3, 4)
	for _, at := range []vrpfss.Position{{}, vrpfss.LatLon(50, 50)} {
		f.problem.Stations[0].At = at
		assert.Equal(t, []float64{1, 2, 3, 4, 1, 2}, f.pageMap(t).Routes[0].Line)
		assert.Contains(t, f.render(t, writers["geojson"]), `"geometry":null`)
	}
}

func TestShapesReplaceStraightLines(t *testing.T) {
	f := haul()
	road := []vrpfss.Position{vrpfss.LatLon(40.42, -3.7), vrpfss.LatLon(45, -4), vrpfss.LatLon(40.42, -3.7)}
	shapes := report.WithShapes([][]vrpfss.Position{road, nil})
	for extension, write := range mapWriters {
		assert.NotEqual(t, f.render(t, write.with()), f.render(t, write.with(shapes)), extension)
		assert.Equal(t, f.render(t, write.with()), f.render(t, write.with(report.WithShapes(nil), nil)), extension)
	}
	m := f.pageMap(t, shapes)
	assert.Len(t, m.Routes[0].Line, 2*len(road))
	assert.Equal(t, f.pageMap(t).Routes[1], m.Routes[1])
	assert.InDelta(t, math.Log(1+math.Sqrt2)*180/math.Pi, m.View[3], 1e-5, "the view reaches the road's turn at 45° north")
}

func TestBadShapes(t *testing.T) {
	f := haul()
	for want, shapes := range map[string][][]vrpfss.Position{
		"got 1 shape for 2 routes": {nil},
		"shapes[1][0]: (1, 2)":     {nil, {vrpfss.XY(1, 2)}},
		"shapes[0][0]: (0, NaN)":   {{vrpfss.LatLon(math.NaN(), 0)}, nil},
	} {
		for _, write := range mapWriters {
			var out bytes.Buffer
			assert.ErrorContains(t, write(&out, f.problem, f.plan, report.WithShapes(shapes)), want)
			assert.Zero(t, out.Len())
		}
	}
}

func TestAntimeridian(t *testing.T) {
	f := empty()
	f.problem.Depots[0].At = vrpfss.LatLon(-16, 179)
	f.problem.Customers = []vrpfss.Customer{{ID: "c", At: vrpfss.LatLon(-18, -179)}}
	f.plan.Routes = []vrpfss.Route{drive("truck", depot("d"), visit("c"), depot("d"))}
	assert.Contains(t, f.render(t, writers["geojson"]),
		`"MultiLineString","coordinates":[[[179,-16],[180,-17]],[[-180,-17],[-179,-18],[-180,-17]],[[180,-17],[179,-16]]]`)
	view := f.pageMap(t).View
	assert.InDelta(t, 2, view[2]-view[0], 1e-6)
}

func TestDegenerateExtentsCanBeDrawn(t *testing.T) {
	for _, ends := range [][2]vrpfss.Position{
		{vrpfss.XY(5, 5), vrpfss.XY(5, 5)},
		{vrpfss.XY(0, 0), vrpfss.XY(0, 9)},
		{vrpfss.XY(0, 0), vrpfss.XY(1e-9, 0)},
		{vrpfss.XY(0, 0), vrpfss.XY(5e-324, 0)},
		{vrpfss.XY(-1e15, 0), vrpfss.XY(1e15, 1)},
		{vrpfss.LatLon(90, 0), vrpfss.LatLon(-90, 180)},
	} {
		f := named("a")
		f.problem.Depots[0].At, f.problem.Stations[0].At = ends[0], ends[0]
		f.problem.Customers[0].At, f.problem.Customers[1].At = ends[1], ends[1]
		for extension, write := range writers {
			assert.NotRegexp(t, `NaN|Inf\b`, f.render(t, write), "%s of %v", extension, ends)
		}
	}
}

func TestPriceBandsHoldEqualShares(t *testing.T) {
	f := country(1000)
	f.problem.Stations[0].Price = 1000 // an outlier must not take the range
	counts := make([]int, 5)
	for _, band := range f.pageMap(t).Stations.Bands {
		counts[band]++
	}
	assert.Equal(t, []int{200, 200, 200, 200, 200}, counts)
}

func TestPageIsSelfContained(t *testing.T) {
	page := haul().render(t, writers["html"])
	assert.NotRegexp(t, `https?:|\bsrc=|@import|url\(`, page)

	script := regexp.MustCompile(`(?s)<script type="module">(.*)</script>`).FindStringSubmatch(page)[1]
	hash := sha256.Sum256([]byte(script))
	assert.Contains(t, html.UnescapeString(page), "script-src 'sha256-"+base64.StdEncoding.EncodeToString(hash[:])+"'",
		"or the browser refuses the page's own script")
}
