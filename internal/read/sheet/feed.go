package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// value is a part of a JSON document.
type value struct {
	key, text string
	members   []value
	line      int32
	kind      valueKind
}

type valueKind uint8

const (
	textValue valueKind = iota // null is an empty one
	numberValue
	objectValue
	listValue
)

func isFeed(text string) bool {
	start := opening(text)
	return start == "[]" || start == "{}" || slices.ContainsFunc([]string{`{"`, `[{`, `[["`}, func(p string) bool { return strings.HasPrefix(start, p) })
}

// readFeed returns a table for each list of records in a JSON document, or one for a document on each line.
func readFeed(text string, unfolds func(string) int) (tables []*Table, err error) {
	if strings.Count(text, ",") > maxValues {
		return nil, errTooLarge
	}
	root, err := parseFeed(text)
	if err != nil {
		return nil, err
	}
	lists := root.lists("", nil)
	if lists == nil && root.kind == objectValue {
		lists = []value{{members: []value{root}}}
	}
	// Unfolding repeats a record's fields, but never makes more cells than a real feed has bytes.
	cells := min(maxCells, 1<<20+len(text))
	for _, list := range lists {
		t, err := tabulate(list.members, unfolds, &cells)
		if err != nil {
			return nil, err
		}
		t.Worksheet, t.Feed, t.Warnings = list.key, true, root.paging(len(list.members))
		tables = append(tables, t)
	}
	return tables, nil
}

func parseFeed(text string) (value, error) {
	p := feedParser{Scanner: jsonscan.New([]byte(text)), keys: make(map[string]string)}
	documents := []value{p.value()}
	for p.AtObject() {
		documents = append(documents, p.value())
	}
	if p.End(); p.Stopped() {
		return value{}, errors.New("the JSON cannot be read: " + p.Faults()[0].String())
	}
	if len(documents) > 1 {
		return value{kind: listValue, members: documents}, nil
	}
	return documents[0], nil
}

type feedParser struct {
	*jsonscan.Scanner
	keys map[string]string // so that records share them
	// open holds the members of the lists and objects under way, which then take a copy of just the right size.
	open []value
}

func (p *feedParser) value() value {
	v, first := value{line: int32(p.Line())}, len(p.open)
	switch {
	case p.AtObject():
		v.kind = objectValue
		p.Object(func(key []byte) {
			member := p.value()
			if member.key = p.keys[string(key)]; member.key == "" {
				member.key = string(key)
				p.keys[member.key] = member.key
			}
			p.open = append(p.open, member)
		})
	case p.AtList():
		v.kind = listValue
		p.List(maxValues, func() {
			member := p.value()
			p.open = append(p.open, member)
		})
	default:
		switch text, quoted := p.Scalar(); {
		case quoted || text == "true" || text == "false":
			v.text = tidy(text)
		case text != "null" && text != "":
			v.kind = numberValue
			v.text, _ = format{}.display(text, 0)
		}
	}
	v.members, p.open = slices.Clone(p.open[first:]), p.open[:first]
	return v
}

func (v value) member(key string) (value, bool) {
	i := slices.IndexFunc(v.members, func(m value) bool { return m.key == key })
	if i < 0 {
		return value{}, false
	}
	return v.members[i], true
}

func (v value) holds(kind valueKind) bool {
	return slices.ContainsFunc(v.members, func(m value) bool { return m.kind == kind })
}

// lists appends those of records or of rows that lie outside any other, with their paths for keys.
func (v value) lists(path string, found []value) []value {
	switch {
	case v.kind == listValue && (v.holds(objectValue) || v.isGrid()):
		return append(found, value{key: path, members: v.members})
	case v.kind != objectValue:
		return found
	case v.isKeyed():
		records := slices.Clone(v.members)
		for i, r := range records {
			records[i].members = append(slices.Clip(r.members), value{key: "key", text: tidy(r.key)})
		}
		return append(found, value{key: path, members: records})
	}
	for _, m := range v.members {
		found = m.lists(strings.TrimPrefix(path+"."+m.key, "."), found)
	}
	return found
}

// isGrid reports whether a list holds rows, with headings in the first.
func (v value) isGrid() bool {
	return len(v.members) > 1 && v.members[0].holds(textValue) && !slices.ContainsFunc(v.members, func(m value) bool { return m.kind != listValue })
}

// isKeyed reports whether an object holds records under their IDs.
func (v value) isKeyed() bool {
	return len(v.members) > 1 && !slices.ContainsFunc(v.members, func(m value) bool {
		return m.kind != objectValue || len(m.members) == 0 || m.members[0].key != v.members[0].members[0].key
	})
}

// paging warns of a document that is one page of a longer list.
func (v value) paging(records int) []string {
	if v.kind != objectValue {
		return nil
	}
	for _, m := range v.members {
		switch Fold(m.key) {
		case "count", "total", "totalcount", "totalresults", "nhits", "numbermatched":
			if total, _ := strconv.Atoi(m.text); total > records {
				return []string{fmt.Sprintf("this is one page of a longer list: it has %d of %d records", records, total)}
			}
		case "next", "nextpage", "nextpagetoken", "nextcursor", "hasmore", "exceededtransferlimit":
			if m.text != "" && m.text != "false" {
				return []string{fmt.Sprintf("this is one page of a longer list: %q says that more follow", m.key)}
			}
		case "meta", "links", "pagination", "paging":
			if warnings := m.paging(records); warnings != nil {
				return warnings
			}
		}
	}
	return nil
}
