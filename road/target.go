package road

import (
	"fmt"
	"math"
	"net/url"
	"strings"
)

const (
	// plainPositions is the most that are written out, which keeps a URL within the 8 KB of most
	// proxies, and readable in a log. More go in a polyline, as do fewer where the server needs it.
	plainPositions = 250
	// longestURL is below the 25 KB at which OSRM hangs up.
	longestURL = 24_000
)

// target returns the URL of a request.
func (c *client) target(r request) string {
	if len(r.places) <= plainPositions {
		if target := c.url(r, pairs(r.places)); c.fits(r, len(target)) {
			return target
		}
	}
	return c.url(r, "polyline6("+url.PathEscape(polyline(r.places))+")")
}

func (c *client) url(r request, coordinates string) string {
	root, query := *c.root, r.query
	if c.NoFerries {
		query += "&exclude=ferry"
	}
	if root.RawQuery != "" {
		query += "&" + root.RawQuery
	}
	root.RawQuery, root.ForceQuery, root.Fragment = "", false, ""
	return fmt.Sprintf("%s/%s/v1/%s/%s?generate_hints=false&%s", strings.TrimRight(root.String(), "/"),
		r.service, url.PathEscape(c.Profile), coordinates, query)
}

func pairs(places []place) string {
	list := make([]string, len(places))
	for i, p := range places {
		list[i] = fmt.Sprintf("%.6f,%.6f", p.at.Lon(), p.at.Lat())
	}
	return strings.Join(list, ";")
}

// polyline encodes positions in Google's format, to six decimals.
func polyline(places []place) string {
	var text []byte
	var last [2]int64
	for _, p := range places {
		for axis, degrees := range [...]float64{p.at.Lat(), p.at.Lon()} {
			x := int64(math.Round(degrees * 1e6))
			step := x - last[axis]
			bits := uint64(step<<1 ^ step>>63)
			for ; bits >= 0x20; bits >>= 5 {
				text = append(text, byte(0x20|bits&0x1F)+63)
			}
			text, last[axis] = append(text, byte(bits)+63), x
		}
	}
	return string(text)
}
