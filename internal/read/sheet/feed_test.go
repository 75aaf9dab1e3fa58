package sheet

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func readFeeds(text string) ([]*Table, error) {
	return Read(strings.NewReader(text), Options{IsHeading: isTestHeading, Unfolds: func(heading string) int { return strings.Count(heading, "price") }})
}

func TestShapesOfAFeed(t *testing.T) {
	for text, want := range map[string]string{
		`[{"id": 7.0, "geo": {"lat": 1e1}}, {"open": true, "id": "b", "geo": null}]`: "id|geo.lat|open|geo 7|10 b||true",
		"{\"id\": 1}\n{\"id\": 2}\n":                                                                            "id 1 2",
		`{"ok": true, "data": {"list": [{"id": 1, "at": [1, 2]}]}}`:                                             "id|at 1|[1, 2]",
		`{"stations": {"a": {"lat": 1}, "b": {"lat": 2}}}`:                                                      "lat|key 1|a 2|b",
		`{"values": [["id", "lat"], [1, 2.5]]}`:                                                                 "id|lat 1|2.5",
		`{"type": "Feature", "geometry": {"type": "Point", "coordinates": [3, 4, 9]}, "properties": {"id": 1}}`: "geometry|id POINT (3 4)|1",
		`[{"plugs": [{"kw": 50}, {"kw": 150}], "fuels": [{"price": 1}, {"price": 2}], "id": 1}, {"id": 2, "fuels": []}]`: "plugs.kw|fuels.price|id|fuels " +
			"50 / 150|1|1 50 / 150|2|1 ||2",
		`[{"area": "N", "sites": [{"id": 1, "prices": [{"v": 5}, {"v": 6}]}]}]`: "area|sites.id|sites.prices.v N|1|5 N|1|6",
	} {
		tables, err := readFeeds(text)
		if assert.NoError(t, err, text) && assert.Len(t, tables, 1, text) {
			assert.Equal(t, want, strings.Join(grid(tables[0]), " "))
		}
	}
}

func TestARecordHasItsLineOrElseItsNumber(t *testing.T) {
	for text, want := range map[string][]int{"[\n\n{\"id\":\n1},\n{\"id\": 2}]": {3, 5}, `[{"id": 1}, {"id": 2}]`: {1, 2}} {
		table := readOne(t, text)
		assert.Equal(t, want, []int{table.Line(0), table.Line(1)})
	}
}

func TestAPageOfAFeedSaysSo(t *testing.T) {
	for start, want := range map[string]string{`"count": 9`: "1 of 9 records", `"links": {"next": "page2"}`: "more follow", `"count": 1, "next": null`: "[]"} {
		assert.Contains(t, fmt.Sprint(readOne(t, "{"+start+`, "results": [{"id": 1}]}`).Warnings), want)
	}
}

func TestUnfoldingCannotSwellAFeed(t *testing.T) {
	var fields strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&fields, `"f%d": 1, `, i)
	}
	_, err := readFeeds(`[{` + fields.String() + `"prices": [` + strings.Repeat(`{"v": 1}, `, 2000) + `{}]}]`)
	assert.ErrorIs(t, err, errTooLarge)
}

// endless is a file of some size that repeats a text, and that has to be refused without being read in.
type endless struct {
	io.Reader
	text string
	size int
}

func (e endless) Len() int { return e.size }

func (e endless) ReadAt(p []byte, offset int64) (int, error) {
	for n := copy(p, e.text[int(offset)%len(e.text):]); n < len(p); {
		n += copy(p[n:], e.text)
	}
	return len(p), nil
}

func TestAFilePastALimitIsRefusedUnread(t *testing.T) {
	for text, size := range map[string]int{"a": maxBytes + 1, "id,lat\n": 8 * maxRows, strings.Repeat("1;", 99) + "\n": 3 * maxCells, `[{"a":1,"b":2},`: 9 * maxValues} {
		_, err := Read(endless{text: strings.Repeat(text, 100), size: size}, Options{IsHeading: isTestHeading})
		assert.ErrorIs(t, err, errTooLarge)
	}
}

func FuzzFeed(f *testing.F) {
	f.Add(`{"count": 3, "r": [{"id": 1, "g": {"type": "Point", "coordinates": [1, 2]}, "prices": [{"v": 1e2}, [3], null]}], "k": {"a": {"x": 1}, "b": {"x": []}}}`)
	f.Add(`[["id", "lat"], [1, {"a": 2}]]`)
	f.Fuzz(func(t *testing.T, text string) {
		tables, _ := readFeeds(text)
		for _, table := range tables {
			for row := range table.Len() {
				for column, cell := range table.Row(row) {
					require.Equal(t, cell, table.Text(row, column))
				}
			}
		}
	})
}
