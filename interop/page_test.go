package interop

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/report"
)

const markup = `<img src=x onerror="document.title='ran'"></script><b>&amp;`

// writePage saves the page of a plan with two routes, in whose names there is markup.
func writePage(t *testing.T, tiles report.Tiles) string {
	p := &vrpfss.Problem{
		Name:     markup,
		Travel:   vrpfss.Travel{Speed: 70},
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Count: 2, Capacity: vrpfss.Load{1}, Tank: 400, Consumption: 0.3, CostPerTime: 20, Hours: &vrpfss.Hours{Rules: "eu"}}},
		Depots:   []vrpfss.Depot{{ID: "madrid", Name: markup, At: vrpfss.LatLon(40.42, -3.70)}},
		Customers: []vrpfss.Customer{
			{ID: "zaragoza", Name: markup, At: vrpfss.LatLon(41.65, -0.89), Demand: vrpfss.Load{1}, Service: 1},
			{ID: "seville", Name: markup, At: vrpfss.LatLon(37.39, -5.99), Demand: vrpfss.Load{1}, Service: 1},
		},
	}
	plan, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 10})
	require.NoError(t, err)
	return savePage(t, p, plan, report.WithTiles(tiles))
}

// savePage returns the URL of a plan's page.
func savePage(t testing.TB, p *vrpfss.Problem, plan *vrpfss.Solution, options ...report.MapOption) string {
	var page bytes.Buffer
	require.NoError(t, report.HTML(&page, p, plan, options...))
	path := filepath.Join(t.TempDir(), "map.html")
	require.NoError(t, os.WriteFile(path, page.Bytes(), 0o600))
	return "file://" + filepath.ToSlash(path)
}

// visit is a page in a headless browser, with what it has fetched and what has gone wrong.
type visit struct {
	*rod.Page
	mu               sync.Mutex
	requests, errors []string
}

func (v *visit) note(list *[]string, text string) {
	v.mu.Lock()
	defer v.mu.Unlock()
	*list = append(*list, text)
}

func (v *visit) seen() (requests, errors []string) {
	v.mu.Lock()
	defer v.mu.Unlock()
	return slices.Clone(v.requests), slices.Clone(v.errors)
}

func open(t testing.TB, url string) *visit {
	program, found := os.Getenv("VRPFSS_BROWSER"), true
	if program == "" {
		program, found = launcher.LookPath()
	}
	if !found {
		t.Skip("needs Chromium or Chrome: install one, or name it in VRPFSS_BROWSER")
	}
	l := launcher.New().Bin(program).Leakless(false).UserDataDir(t.TempDir()).NoSandbox(os.Geteuid() == 0).
		Set("disable-gpu").Set("disable-quic").Set("disable-component-update").
		Set("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1") // so that it reaches nothing but the test's server
	control, err := l.Launch()
	require.NoError(t, err)
	browser := rod.New().ControlURL(control).NoDefaultDevice()
	require.NoError(t, browser.Connect())
	t.Cleanup(func() {
		assert.NoError(t, browser.Close())
		l.Cleanup()
	})

	v := &visit{Page: browser.MustPage().MustSetViewport(1400, 900, 1, false).Timeout(time.Minute)}
	go v.EachEvent(
		func(e *proto.RuntimeExceptionThrown) { v.note(&v.errors, e.ExceptionDetails.Exception.Description) },
		func(e *proto.LogEntryAdded) { v.note(&v.errors, e.Entry.Text) },
		func(e *proto.NetworkRequestWillBeSent) {
			if e.Request.URL != url && !strings.HasPrefix(e.Request.URL, "data:") {
				v.note(&v.requests, e.Request.URL)
			}
		},
	)()
	v.MustNavigate(url).MustWaitLoad()
	return v
}

func TestThePageWorksAndFetchesNothing(t *testing.T) {
	v := open(t, writePage(t, report.Tiles{}))
	routes := v.MustElements(".route")
	require.Len(t, routes, 2)
	assert.False(t, routes[1].MustProperty("open").Bool())

	routes[1].MustElement("summary").MustClick()
	assert.True(t, routes[1].MustProperty("open").Bool())
	for _, part := range []string{".timeline .time-driving", ".timeline rect.time-break", ".fuel polyline"} {
		assert.Positive(t, routes[1].MustElement(part).MustShape().Box().Width, part)
	}

	routes[1].MustElement(".fuel").MustHover()
	assert.Equal(t, markup, v.MustElement("#tip b").MustWaitVisible().MustText())
	assert.Equal(t, markup, routes[1].MustElement("tr.customer span").MustText())
	assert.Equal(t, markup, v.MustInfo().Title)
	assert.Empty(t, v.MustElements("img"))

	requests, errors := v.seen()
	assert.Empty(t, requests)
	assert.Empty(t, errors)
}

func TestTilesLieUnderTheRoutes(t *testing.T) {
	tile := image.NewRGBA(image.Rect(0, 0, 256, 256))
	draw.Draw(tile, tile.Bounds(), image.NewUniform(color.RGBA{G: 255, A: 255}), image.Point{}, draw.Src)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _ = png.Encode(w, tile) }))
	defer server.Close()
	v := open(t, writePage(t, report.Tiles{URL: server.URL + "/{z}/{x}/{y}.png", Attribution: markup}))
	assert.Equal(t, markup, v.MustElement(".attribution").MustWaitVisible().MustText())

	// A canvas with another origin's images cannot be read by its page, so this looks at the screen.
	require.Eventually(t, func() bool {
		screen, err := png.Decode(bytes.NewReader(v.MustScreenshot()))
		require.NoError(t, err)
		r, g, _, _ := screen.At(45, 45).RGBA()
		return g > 2*r
	}, 30*time.Second, 50*time.Millisecond, "no tile is drawn")

	madridAt := func(z int) string {
		n := math.Exp2(float64(z))
		return fmt.Sprintf("%s/%d/%d/%d.png", server.URL, z, int((180-3.70)/360*n), int((1-math.Asinh(math.Tan(40.42*math.Pi/180))/math.Pi)/2*n))
	}
	requests, _ := v.seen()
	assert.Contains(t, requests, madridAt(7))
	assert.LessOrEqual(t, len(requests), 30)

	v.MustElement("#zoom-in").MustClick().MustClick()
	require.Eventually(t, func() bool {
		requests, _ = v.seen()
		return slices.Contains(requests, madridAt(8)) || slices.Contains(requests, madridAt(9))
	}, 30*time.Second, 50*time.Millisecond, "zooming in fetches no finer tile")
	requests, errors := v.seen()
	assert.Empty(t, slices.DeleteFunc(requests, func(url string) bool { return strings.HasPrefix(url, server.URL) }))
	assert.Empty(t, errors)
}
