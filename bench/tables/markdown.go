package main

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// table returns the rows in Markdown, without the columns that are empty in all of
// them. So many leading columns are words, and the rest figures.
func table(words int, heads []string, rows [][]string) string {
	if len(rows) == 0 {
		return ""
	}
	rule := make([]string, len(heads))
	for i := range rule {
		rule[i] = "---"
		if i >= words {
			rule[i] = "--:"
		}
	}
	var b strings.Builder
	for _, line := range slices.Concat([][]string{heads, rule}, rows) {
		for i, cell := range line {
			if slices.ContainsFunc(rows, func(row []string) bool { return row[i] != "" }) {
				b.WriteString("| " + cell + " ")
			}
		}
		b.WriteString("|\n")
	}
	return b.String() + "\n"
}

// figure is blank for what is not a number, and never a negative zero.
func figure(x float64, decimals int) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	s := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(s, "-0.") == "" {
		return strings.TrimPrefix(s, "-")
	}
	return s
}

func money(x float64) string { return strings.TrimSuffix(figure(x, 2), ".00") }
