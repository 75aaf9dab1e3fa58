package report

import (
	"cmp"
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// Tiles is a server of raster map tiles, in the usual Web Mercator scheme.
type Tiles struct {
	// URL has {z}, {x} and {y} in it, as "https://tiles.example.com/{z}/{x}/{y}.png" does. {-y} counts
	// from the south. Anyone who has the page can read it, with any key that it holds.
	URL string
	// Attribution is the credit that the tiles' licence asks for, as plain text. Empty means
	// OpenStreetMap's for its own servers, and otherwise the server's name.
	Attribution string
	// MaxZoom is the finest level that the server has. Zero means 19.
	MaxZoom int
}

// WithTiles has the page of [HTML] fetch a server's tiles, and draw them under the routes. It does
// nothing for other formats, for the zero Tiles, or where places have no latitudes and longitudes.
func WithTiles(tiles Tiles) MapOption {
	return func(o *mapOptions) { o.tiles = tiles }
}

// Validate returns an error that matches [vrpfss.ErrInvalidOptions] unless a page can use the tiles.
func (t Tiles) Validate() error {
	_, err := t.resolve()
	return err
}

// mapTiles is what the page needs of them.
type mapTiles struct {
	URL         string `json:"url"`
	MaxZoom     int    `json:"maxZoom"`
	Attribution string `json:"-"`
	source      string // that the page's policy has to allow
}

var plainHost = regexp.MustCompile(`^[A-Za-z0-9.-]+(:\d+)?$`)

func (t Tiles) resolve() (*mapTiles, error) {
	invalid := func(format string, args ...any) (*mapTiles, error) {
		return nil, fmt.Errorf("%w: the tiles' %s", vrpfss.ErrInvalidOptions, fmt.Sprintf(format, args...))
	}
	// Other maps' templates choose among subdomains, and ask for sharper tiles.
	template := strings.NewReplacer("{s}", "a", "{r}", "", "{Z}", "{z}", "{X}", "{x}", "{Y}", "{y}").Replace(strings.TrimSpace(t.URL))
	example := strings.NewReplacer("{z}", "0", "{x}", "0", "{y}", "0", "{-y}", "0").Replace(template)
	u, err := url.Parse(example)
	switch has := func(field string) bool { return strings.Contains(template, field) }; {
	case !has("{z}") || !has("{x}") || (!has("{y}") && !has("{-y}")) || err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Hostname() == "":
		return invalid("URL must look like https://tiles.example.com/{z}/{x}/{y}.png")
	case strings.ContainsAny(example, "{}") || !strings.Contains(strings.ToLower(template), "//"+strings.ToLower(u.Host)) && u.User == nil:
		return invalid("URL may have only {z}, {x} and {y} in braces, after the host: fill in the rest")
	case u.User != nil:
		return invalid("URL has a user name, which browsers refuse for images")
	case t.MaxZoom < 0 || t.MaxZoom > 30:
		return invalid("finest zoom of %d is outside 0 to 30", t.MaxZoom)
	}
	m := &mapTiles{URL: template, MaxZoom: cmp.Or(t.MaxZoom, 19), Attribution: plain(t.Attribution), source: u.Scheme + ":"}
	if plainHost.MatchString(u.Host) { // a policy cannot name other hosts, such as an IPv6 address
		m.source += "//" + u.Host
	}
	if host := "." + strings.ToLower(u.Hostname()); strings.HasSuffix(host, ".openstreetmap.org") {
		m.Attribution = cmp.Or(m.Attribution, "© OpenStreetMap contributors")
	}
	m.Attribution = cmp.Or(m.Attribution, "Map tiles from "+u.Hostname())
	return m, nil
}
