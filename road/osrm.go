package road

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// OSRM is a server that speaks version 1 of OSRM's HTTP API. Only the URL is
// needed. It is safe for concurrent use.
type OSRM struct {
	// URL is the server's root, such as "http://localhost:5000". A user name,
	// password or query in it is sent with every request, and left out of errors.
	URL string
	// Profile is the profile's name in request paths. Empty means "driving".
	Profile string
	// Client makes the requests. Nil means one that waits two minutes for each.
	Client *http.Client

	// NoFerries leaves out the roads that take one, as their kilometres would burn fuel.
	NoFerries bool

	// RequestSize is the most positions in one request. Zero means 200, for the 100 sources by
	// 100 destinations that a server allows by default. Requests that it finds too big are split.
	RequestSize int
	// Concurrency is the most requests under way at once. Zero means 4.
	Concurrency int
	// Attempts is how often a request is tried, while the server is busy,
	// failing or out of reach, and answers no other. Zero means 4.
	Attempts int

	// MaxStations is the most stations that [OSRM.Measure] keeps. Zero means 500.
	MaxStations int
	// SnapWarning is how far a place may lie from the nearest road, in
	// kilometres, before [OSRM.Measure] warns of it. No nearer place is ever left out. Zero means 0.5.
	SnapWarning float64
}

const defaultRequestSize = 200

// withDefaults checks the settings and fills in those left at zero.
func (o OSRM) withDefaults() (OSRM, error) {
	switch {
	case o.RequestSize < 0 || o.RequestSize == 1:
		return o, invalid("a request must hold at least 2 positions, not %d", o.RequestSize)
	case o.Concurrency < 0:
		return o, invalid("the concurrency of %d is negative", o.Concurrency)
	case o.Attempts < 0:
		return o, invalid("the number of attempts, %d, is negative", o.Attempts)
	case o.MaxStations < 0:
		return o, invalid("the number of stations to keep, %d, is negative", o.MaxStations)
	case !(o.SnapWarning >= 0):
		return o, invalid("the snapping distance of %g is not a distance", o.SnapWarning)
	}
	o.Profile = cmp.Or(o.Profile, "driving")
	o.RequestSize = cmp.Or(o.RequestSize, defaultRequestSize)
	o.Concurrency = cmp.Or(o.Concurrency, 4)
	o.Attempts = cmp.Or(o.Attempts, 4)
	o.MaxStations = cmp.Or(o.MaxStations, 500)
	o.SnapWarning = cmp.Or(o.SnapWarning, 0.5)
	if o.Client == nil {
		o.Client = &http.Client{Timeout: requestTimeout}
	}
	return o, nil
}

func (o OSRM) root() (*url.URL, error) {
	if strings.TrimSpace(o.URL) == "" {
		return nil, invalid("an OSRM server's URL is needed: there is no default server")
	}
	root, err := url.Parse(strings.TrimSpace(o.URL))
	if err != nil || (root.Scheme != "http" && root.Scheme != "https") || root.Hostname() == "" {
		return nil, invalid("the OSRM server's URL must look like http://localhost:5000")
	}
	return root, nil
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", vrpfss.ErrInvalidOptions, fmt.Sprintf(format, args...))
}
