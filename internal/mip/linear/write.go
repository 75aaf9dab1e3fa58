package linear

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
)

// WriteMPS writes the model in free-format MPS, under some lines of comment.
func (m *Model) WriteMPS(w io.Writer, comments []string) error {
	b := bufio.NewWriter(w)
	for _, line := range comments {
		fmt.Fprintln(b, "*", line)
	}
	// COIN-OR's reader guesses at fixed columns unless it is told FREE.
	fmt.Fprint(b, "NAME vrpfss FREE\nROWS\n N cost\n")
	type entry struct {
		row  *Row
		coef float64
	}
	entries := make([][]entry, len(m.Columns))
	for i := range m.Rows {
		r := &m.Rows[i]
		fmt.Fprintf(b, " %s %s\n", [...]string{Equal: "E", AtMost: "L", AtLeast: "G"}[r.Sense], r.Name)
		for _, t := range r.Terms {
			entries[t.Var] = append(entries[t.Var], entry{r, t.Coef})
		}
	}

	fmt.Fprintln(b, "COLUMNS")
	marked := false
	mark := func(integer bool) {
		switch {
		case integer && !marked:
			fmt.Fprintln(b, " marker 'MARKER' 'INTORG'")
		case marked && !integer:
			fmt.Fprintln(b, " marker 'MARKER' 'INTEND'")
		}
		marked = integer
	}
	for v, c := range m.Columns {
		mark(c.Integer)
		if c.Cost != 0 || entries[v] == nil {
			fmt.Fprintf(b, " %s cost %s\n", c.Name, number(c.Cost))
		}
		for _, e := range entries[v] {
			fmt.Fprintf(b, " %s %s %s\n", c.Name, e.row.Name, number(e.coef))
		}
	}
	mark(false)

	fmt.Fprintln(b, "RHS")
	for _, r := range m.Rows {
		if r.Limit != 0 {
			fmt.Fprintf(b, " rhs %s %s\n", r.Name, number(r.Limit))
		}
	}
	fmt.Fprintln(b, "BOUNDS")
	for _, c := range m.Columns {
		if c.Lower != 0 {
			fmt.Fprintf(b, " LO bound %s %s\n", c.Name, number(c.Lower))
		}
		if math.IsInf(c.Upper, 1) {
			fmt.Fprintf(b, " PL bound %s\n", c.Name)
		} else {
			fmt.Fprintf(b, " UP bound %s %s\n", c.Name, number(c.Upper))
		}
	}
	fmt.Fprintln(b, "ENDATA")
	return b.Flush()
}

// WriteLP writes the model in CPLEX's LP format, under some lines of comment.
func (m *Model) WriteLP(w io.Writer, comments []string) error {
	if len(m.Columns) == 0 || len(m.Rows) == 0 {
		return m.padded().WriteLP(w, comments)
	}
	b := bufio.NewWriter(w)
	for _, line := range comments {
		fmt.Fprintln(b, `\`, line)
	}
	var costs []Term
	for v, c := range m.Columns {
		if c.Cost != 0 {
			costs = append(costs, Var(v).Times(c.Cost))
		}
	}
	fmt.Fprint(b, "Minimize\n cost:")
	m.writeSum(b, costs)
	fmt.Fprint(b, "\nSubject To\n")
	for _, r := range m.Rows {
		fmt.Fprintf(b, " %s:", r.Name)
		m.writeSum(b, r.Terms)
		fmt.Fprintf(b, " %s %s\n", [...]string{Equal: "=", AtMost: "<=", AtLeast: ">="}[r.Sense], number(r.Limit))
	}
	fmt.Fprintln(b, "Bounds")
	for _, c := range m.Columns {
		if math.IsInf(c.Upper, 1) {
			fmt.Fprintf(b, " %s >= %s\n", c.Name, number(c.Lower))
		} else {
			fmt.Fprintf(b, " %s <= %s <= %s\n", number(c.Lower), c.Name, number(c.Upper))
		}
	}
	if slices.ContainsFunc(m.Columns, func(c Column) bool { return c.Integer }) {
		fmt.Fprintln(b, "Generals")
	}
	for _, c := range m.Columns {
		if c.Integer {
			fmt.Fprintf(b, " %s\n", c.Name)
		}
	}
	fmt.Fprintln(b, "End")
	return b.Flush()
}

// padded returns the model with a variable and a row that change nothing. GLPK's reader wants one of each.
func (m *Model) padded() *Model {
	p := &Model{slices.Clone(m.Columns), slices.Clone(m.Rows)}
	p.Require(Named("nothing"), Equal, 0, p.Continuous(Named("zero"), 0).Times(1))
	return p
}

// writeSum keeps lines within the 255 characters that some readers allow.
func (m *Model) writeSum(b *bufio.Writer, terms []Term) {
	const perLine = 4
	if len(terms) == 0 {
		terms = []Term{{}} // the format has no empty sum
	}
	for i, t := range terms {
		if i > 0 && i%perLine == 0 {
			fmt.Fprint(b, "\n ")
		}
		sign := '+'
		if t.Coef < 0 {
			sign = '-'
		}
		fmt.Fprintf(b, " %c %s %s", sign, number(math.Abs(t.Coef)), m.Columns[t.Var].Name)
	}
}

// number returns the shortest text that reads back as x.
func number(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
