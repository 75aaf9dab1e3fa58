package listing

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// sampleSize is how many cells confirm what a column holds.
const sampleSize = 60

// source is a table being understood.
type source struct {
	*sheet.Table
	file     string
	headings []heading
	opts     *Options
	report   *Report
	taken    []bool // by column
	// lastNumeric is the rightmost column from which numbers are read.
	lastNumeric int
	// end is empty unless the source is a view of one end of the shipments.
	end Role
}

// open reads a file. Of a workbook's worksheets, or a feed's lists, it takes the one that the
// options name, or else the one that fits best.
func open(f File, opts *Options, report *Report, fit func(*source) int) (*source, error) {
	sources, err := openAll(f, opts, report)
	if err != nil {
		return nil, err
	}
	return pick(sources, fit)
}

// openAll returns a file's tables.
func openAll(f File, opts *Options, report *Report) (sources []*source, _ error) {
	name := cmp.Or(f.Name, "sheet")
	known := map[string]bool{} // the same cells are asked about under each separator
	tables, err := sheet.Read(f.Data, sheet.Options{Legacy: sheet.Encoding(opts.Encoding), Unfolds: unfolds, IsHeading: func(cell string) bool {
		is, ok := known[cell]
		if !ok {
			is = isHeading(cell) || slices.ContainsFunc(opts.Columns, func(c Column) bool { return strings.EqualFold(c.Header, cell) })
			known[cell] = is
		}
		return is
	}})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, t := range tables {
		s := &source{Table: t, file: name, opts: opts, report: report, taken: make([]bool, len(t.Header))}
		for _, text := range t.Header {
			s.headings = append(s.headings, readHeading(text))
		}
		sources = append(sources, s)
	}
	return sources, nil
}

// pick is open, among a file's tables.
func pick(sources []*source, fit func(*source) int) (*source, error) {
	var best []*source
	var all, tied []string
	name, wanted, bestFit := sources[0].file, sources[0].opts.Worksheet, -1
	for _, s := range sources {
		all = append(all, s.Worksheet)
		if wanted != "" && s.Worksheet != "" && !strings.EqualFold(s.Worksheet, wanted) {
			continue
		}
		score := 0
		if len(sources) > 1 {
			score = fit(s)
		}
		if score > bestFit {
			best, tied, bestFit = nil, nil, score
		}
		if score == bestFit {
			best, tied = append(best, s), append(tied, s.Worksheet)
		}
	}
	kind := [...]string{"worksheet", "list"}[oneIf(sources[0].Feed)]
	switch {
	case best == nil:
		return nil, &ChoiceError{name, fmt.Sprintf("there is no %s %q; there are", kind, wanted), "Worksheet", all}
	case len(best) > 1:
		return nil, &ChoiceError{name, "several " + kind + "s could be the one", "Worksheet", tied}
	}
	s := best[0]
	if len(sources) > 1 && wanted == "" {
		s.warn("read %s %q, of %s", kind, s.Worksheet, quoteAll(all))
	}
	return s, s.begin()
}

// begin reports what reading the table had to guess, or that there is nothing in it.
func (s *source) begin() error {
	if s.Len() == 0 {
		return s.errorf("there are no rows below the header")
	}
	for _, w := range s.Warnings {
		s.warn("%s", w)
	}
	return nil
}

// checkNamed makes sure that every column which the options name is somewhere.
func checkNamed(sources ...*source) error {
	for _, c := range sources[0].opts.Columns {
		if c.Header == "" || slices.ContainsFunc(sources, func(s *source) bool { return s.lookUp(c) >= 0 }) {
			continue
		}
		var files, headers []string
		for _, s := range sources {
			files, headers = append(files, s.file), append(headers, s.Header...)
		}
		return &ChoiceError{strings.Join(files, ", "), fmt.Sprintf("there is no column %q; the columns are", c.Header), "Columns", headers}
	}
	return nil
}

// lookUp finds a column by its heading, however it is spelt, or by its number.
func (s *source) lookUp(c Column) int {
	if c.Header == "" || (c.File != "" && c.File != s.file) {
		return -1
	}
	if i := slices.Index(s.Header, c.Header); i >= 0 {
		return i
	}
	words := readHeading(c.Header).words
	if i := slices.IndexFunc(s.headings, func(h heading) bool { return words != nil && sameWords(h.words, words) }); i >= 0 {
		return i
	}
	if n, err := strconv.Atoi(c.Header); err == nil && n >= 1 && n <= len(s.Header) {
		return n - 1
	}
	return -1
}

// named returns the columns that the options give a role, and whether the options
// settle the role. With an empty heading they settle it as having no column.
func (s *source) named(role Role) (columns []int, settled bool) {
	for _, c := range s.opts.Columns {
		if c.Role != role {
			continue
		}
		if i := s.lookUp(c); i >= 0 {
			columns = append(columns, i)
		}
		settled = settled || c.Header == "" || columns != nil
	}
	return columns, settled
}

// candidate is a column that may have a role.
type candidate struct{ column, score int }

// rank returns the columns for a role, best first: those named, or else the free
// ones whose heading suits the rule and of whose cells some pass the test. A formula that was
// never computed passes any, so that its column is not left out in silence.
func (s *source) rank(role Role, r rule, test func(cell string) bool) (ranked []candidate) {
	if columns, settled := s.named(role); settled {
		for i, column := range columns {
			ranked = append(ranked, candidate{column, -i})
		}
		return ranked
	}
	for column, h := range s.headings {
		if score, ok := r.rate(h); ok && s.free(column) && slices.ContainsFunc(s.Sample(column, sampleSize), func(cell string) bool { return test(cell) || sheet.IsFormula(cell) }) {
			ranked = append(ranked, candidate{column, score})
		}
	}
	slices.SortStableFunc(ranked, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return ranked
}

func (s *source) free(column int) bool {
	return !s.taken[column] && !slices.ContainsFunc(s.opts.Columns, func(c Column) bool { return s.lookUp(c) == column })
}

// best returns the first of the ranked columns, or -1.
func best(ranked []candidate) int {
	if len(ranked) == 0 {
		return -1
	}
	return ranked[0].column
}

// only is best for the roles where a wrong guess would change the plan: a tie is
// an error.
func (s *source) only(role Role, ranked []candidate) (int, error) {
	var tied []string
	for _, c := range ranked {
		if c.score == ranked[0].score {
			tied = append(tied, s.Header[c.column])
		}
	}
	if len(tied) > 1 {
		return -1, s.choose("Columns", tied, "several columns could be the %s", s.end+role)
	}
	return best(ranked), nil
}

// take gives a column its role, unless it is -1, and returns it.
func (s *source) take(role Role, column int) int {
	if column < 0 {
		return column
	}
	s.taken[column] = true
	s.report.Columns = append(s.report.Columns, Column{s.end + role, s.Header[column], s.file})
	if slices.Contains([]Role{Lat, Lon, LatLon, LonLat, X, Y, Service, Price, Demand, Window, Open, Close, SkipCost, Pickup, Release}, role) {
		s.lastNumeric = max(s.lastNumeric, column)
	}
	return column
}

func (s *source) errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %s", s.file, fmt.Sprintf(format, args...))
}

func (s *source) choose(option string, choices []string, format string, args ...any) error {
	return &ChoiceError{s.file, fmt.Sprintf(format, args...), option, choices}
}

func (s *source) warn(format string, args ...any) {
	s.report.Warnings = append(s.report.Warnings, s.file+": "+fmt.Sprintf(format, args...))
}

func (s *source) skip(row int, f *flaw) {
	s.report.Skipped = append(s.report.Skipped, Skipped{s.file, s.Line(row), f.cause, f.reason})
}

func anyText(string) bool { return true }

func isWords(cell string) bool { return !sheet.IsNumber(cell) }
