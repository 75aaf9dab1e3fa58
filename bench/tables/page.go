package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// The lines between which the page is generated.
const (
	beginMark = "<!-- begin: written by go run ./bench/tables -->\n"
	endMark   = "<!-- end -->\n"
)

// page is a Markdown file: its own prose, around the generated sections.
type page struct {
	path, before, after string
	sections            map[string]string // by title
}

func readPage(path string) (*page, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%w; run from the repository's root, or give --page", err)
	}
	before, rest, begins := strings.Cut(strings.ReplaceAll(string(data), "\r\n", "\n"), beginMark)
	generated, after, ends := strings.Cut(rest, endMark)
	if !begins || !ends {
		return nil, fmt.Errorf("%s must have the line %q, and later %q", path, strings.TrimSpace(beginMark), strings.TrimSpace(endMark))
	}
	p := &page{path, before, after, make(map[string]string)}
	for _, text := range strings.Split(generated, "\n## ")[1:] {
		title, _, _ := strings.Cut(text, "\n")
		p.sections[title] = "## " + strings.TrimSpace(text) + "\n\n"
	}
	return p, nil
}

// rowsFile is the name of the file, beside the page, that has a row for each instance.
const rowsFile = "benchmarks-by-instance.md"

// pages is the summary and the file of rows.
type pages struct{ summary, rows *page }

func readPages(path string) (both pages, err error) {
	if both.summary, err = readPage(path); err == nil {
		both.rows, err = readPage(filepath.Join(filepath.Dir(path), rowsFile))
	}
	return both, err
}

// rewrite replaces the chosen sections, where there are results for them. The
// others stay as they are: together they take hours to measure.
func (p pages) rewrite(chosen []section, results []result) error {
	for _, s := range chosen {
		if summary, rows := s.render(results); summary+rows != "" {
			p.summary.sections[s.title], p.rows.sections[s.title] = summary, rows
		}
	}
	return errors.Join(p.summary.write(), p.rows.write())
}

func (p *page) write() error {
	generated := strings.Join(each(sections(), func(s section) string { return p.sections[s.title] }), "")
	return os.WriteFile(p.path, []byte(p.before+beginMark+"\n"+generated+endMark+p.after), 0o666)
}
