package report

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"sync"

	"github.com/vrpfss/vrpfss"
)

// HTML writes one page that needs no network and no other file. It has a map
// that pans and zooms, with stations coloured by price; the cost's parts; and
// for each route its stops and pauses, its timeline, and its fuel level against the
// tank and the reserve.
//
// With [WithTiles] it fetches those, and nothing else. If no place has a position, the page has all but the map.
func HTML(w io.Writer, p *vrpfss.Problem, plan *vrpfss.Solution, options ...MapOption) error {
	d, err := newDocument(p, plan)
	if err != nil {
		return err
	}
	page := d.page()
	if d.frame != vrpfss.Unplaced {
		a, err := d.atlas(options)
		if err != nil {
			return err
		}
		page.Map = d.pageMap(a)
		if tiles := resolve(options).tiles; tiles != (Tiles{}) && a.geographic {
			if page.Map.Tiles, err = tiles.resolve(); err != nil {
				return err
			}
		}
	}
	t, err := pageTemplate()
	if err != nil {
		return fmt.Errorf("report: %w", err)
	}
	var out bytes.Buffer
	if err := t.Execute(&out, page); err != nil {
		return fmt.Errorf("report: %w", err)
	}
	_, err = out.WriteTo(w)
	return err
}

//go:embed assets
var assets embed.FS

var pageTemplate = sync.OnceValues(func() (*template.Template, error) {
	style, err := join("page.css")
	if err != nil {
		return nil, err
	}
	script, err := join("camera.js", "tiles.js", "stations.js", "painter.js", "map.js", "page.js")
	if err != nil {
		return nil, err
	}
	hash := sha256.Sum256([]byte(script))
	return template.New("page.html").Funcs(template.FuncMap{
		"style":  func() template.CSS { return template.CSS(style) },
		"script": func() template.JS { return template.JS(script) },
		// The browser will run this script and no other, and fetch nothing but tiles.
		"policy": func(m *pageMap) string {
			images := "data:"
			if m != nil && m.Tiles != nil {
				images += " " + m.Tiles.source
			}
			return "default-src 'none'; style-src 'unsafe-inline'; img-src " + images + "; script-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
		},
	}).ParseFS(assets, "assets/page.html")
})

// join returns assets end to end. Browsers drop carriage returns before they
// hash a script, so those that a checkout on Windows adds must go.
func join(names ...string) (string, error) {
	var all []byte
	for _, name := range names {
		text, err := assets.ReadFile("assets/" + name)
		if err != nil {
			return "", err
		}
		all = append(append(all, '\n'), text...)
	}
	return string(bytes.ReplaceAll(all, []byte("\r"), nil)), nil
}
