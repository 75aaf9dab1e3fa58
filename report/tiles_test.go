package report_test

import (
	"html"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/report"
)

func pageWith(t *testing.T, at vrpfss.Position, tiles report.Tiles) string {
	var page strings.Builder
	p := &vrpfss.Problem{Vehicles: []vrpfss.Vehicle{{ID: "truck"}}, Depots: []vrpfss.Depot{{ID: "depot", At: at}}}
	require.NoError(t, report.HTML(&page, p, &vrpfss.Solution{}, report.WithTiles(tiles)))
	return page.String()
}

func TestAPageMayFetchOnlyFromItsTileServer(t *testing.T) {
	const url = "https://{s}.tiles.example:8443/{z}/{x}/{y}{r}.png?key=1"
	madrid := vrpfss.LatLon(40.4, -3.7)
	page := pageWith(t, madrid, report.Tiles{URL: url, Attribution: "© <b>Survey</b>"})
	assert.Contains(t, html.UnescapeString(page), "img-src data: https://a.tiles.example:8443;")
	assert.Contains(t, page, "© &lt;b&gt;Survey&lt;/b&gt;")
	assert.Contains(t, pageWith(t, madrid, report.Tiles{URL: url}), "Map tiles from a.tiles.example")
	assert.Contains(t, pageWith(t, madrid, report.Tiles{URL: "https://tile.openstreetmap.org/{z}/{x}/{y}.png"}), "© OpenStreetMap contributors")

	for _, page := range []string{pageWith(t, madrid, report.Tiles{}), pageWith(t, vrpfss.XY(1, 2), report.Tiles{URL: url})} {
		assert.Contains(t, html.UnescapeString(page), "img-src data:;")
		assert.NotContains(t, page, "tiles.example")
	}
}

func TestTilesThatAPageCannotUse(t *testing.T) {
	for url, want := range map[string]string{
		"": "must look like", "https://tiles.example/": "must look like", "tiles.example/{z}/{x}/{y}": "must look like",
		"file:///{z}/{x}/{y}.png": "must look like", "https://tiles.example/{z}/{x}/{y}?key={key}": "fill in the rest",
		"https://t{x}.example/{z}/{x}/{y}": "after the host", "https://me:secret@tiles.example/{z}/{x}/{y}": "user name",
	} {
		err := report.Tiles{URL: url}.Validate()
		assert.ErrorIs(t, err, vrpfss.ErrInvalidOptions, url)
		assert.ErrorContains(t, err, want, url)
	}
}
