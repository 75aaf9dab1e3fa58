package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
)

// The lines between which the page is generated.
const (
	beginMark = "<!-- begin: written by go run ./bench/tables -->\n"
	endMark   = "<!-- end -->\n"
)

// splitPage returns the page's own prose, before and after the tables.
func splitPage(path string) (before, after string, _ error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", "", fmt.Errorf("%w; run from the repository's root, or give --page", err)
	}
	before, rest, begins := strings.Cut(strings.ReplaceAll(string(data), "\r\n", "\n"), beginMark)
	_, after, ends := strings.Cut(rest, endMark)
	if !begins || !ends {
		return "", "", fmt.Errorf("%s must have the line %q, and later %q", path, strings.TrimSpace(beginMark), strings.TrimSpace(endMark))
	}
	return before, after, nil
}

func writePage(path string, results []result) error {
	before, after, err := splitPage(path)
	if err != nil {
		return err
	}
	return os.WriteFile(path, []byte(before+beginMark+"\n"+render(results)+endMark+after), 0o666)
}

// section returns a heading, a note and tables, or nothing if the tables are empty.
func section(title, note string, tables ...string) string {
	if body := strings.Join(tables, ""); body != "" {
		return "## " + title + "\n\n" + note + "\n\n" + body
	}
	return ""
}

// table returns the rows in Markdown, without the columns that are empty in all of
// them. So many leading columns are words, and the rest figures.
func table(words int, heads []string, rows [][]string) string {
	if len(rows) == 0 {
		return ""
	}
	rule := make([]string, len(heads))
	for i := range rule {
		if rule[i] = "---"; i >= words {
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
