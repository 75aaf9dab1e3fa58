package instance

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// lineReader walks the lines of a benchmark file that are not blank. It keeps
// the first error, after which there are no more lines and all numbers are zero.
type lineReader struct {
	line   string // the current one, trimmed; empty at the end
	number int
	rest   string
	err    error
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func newLineReader(data []byte) *lineReader {
	r := &lineReader{rest: lineEnds.Replace(string(data))}
	r.next()
	return r
}

// head returns a reader of a file's beginning, by which to tell its format.
func head(data []byte) *lineReader { return newLineReader(data[:min(len(data), 4096)]) }

func (r *lineReader) next() {
	r.line = ""
	for r.line == "" && r.rest != "" && r.err == nil {
		r.line, r.rest, _ = strings.Cut(r.rest, "\n")
		r.line = strings.Trim(strings.TrimSpace(r.line), "\x1a") // DOS ends a file with Ctrl-Z
		r.number++
		if strings.HasPrefix(r.line, "#") {
			r.line = ""
		}
	}
}

func (r *lineReader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("line %d: %s", r.number, fmt.Sprintf(format, args...))
	}
	r.line = ""
}

// atNumbers reports whether the current line begins as a number does.
func (r *lineReader) atNumbers() bool {
	return r.line != "" && strings.IndexByte("0123456789+-.", r.line[0]) >= 0
}

// columns splits the current line, which must hold the n things described.
func (r *lineReader) columns(n int, described string) []string {
	columns := make([]string, n)
	found := 0
	for word := range strings.FieldsSeq(r.line) {
		if found < n {
			columns[found] = word
		}
		found++
	}
	if found != n {
		r.fail("expected %d numbers (%s), but found %d", n, described, found)
	}
	return columns
}

func (r *lineReader) float(what, word string) float64 {
	x, err := strconv.ParseFloat(word, 64)
	switch {
	case math.Abs(x) > vrpfss.MaxMagnitude:
		r.fail("%s %.40q is too large; the limit is %g", what, word, vrpfss.MaxMagnitude)
	case err != nil || math.IsNaN(x):
		r.fail("%s %.40q is not a number", what, word)
	default:
		return x
	}
	return 0
}

func (r *lineReader) amount(what, word string) float64 {
	x := r.float(what, word)
	if x < 0 {
		r.fail("%s %g is negative", what, x)
	}
	return x
}

// whole returns lowest if the word is not a whole number in the range.
func (r *lineReader) whole(what, word string, lowest, highest int) int {
	x := r.float(what, word)
	if r.err != nil || x != math.Trunc(x) || x < float64(lowest) || x > float64(highest) {
		r.fail("%s %.40s is not a whole number from %d to %d", what, word, lowest, highest)
		return lowest
	}
	return int(x)
}

func (r *lineReader) position(x, y string) vrpfss.Position {
	return vrpfss.XY(r.float("x", x), r.float("y", y))
}

func (r *lineReader) window(opens, closes string) *vrpfss.Window {
	w := &vrpfss.Window{Open: r.amount("the time", opens), Close: r.amount("the time", closes)}
	if w.Close < w.Open {
		r.fail("the window closes at %g, before it opens at %g", w.Close, w.Open)
	}
	return w
}
