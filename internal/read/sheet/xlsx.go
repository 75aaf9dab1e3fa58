package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// workbook is an xlsx file being read. Its small parts go through encoding/xml.
// Worksheets and shared strings go through [scanner], which does not allocate
// for each cell, and lets every cell be charged to the limits as it is read.
type workbook struct {
	parts   map[string]*zip.File // by lower-case name
	strings []string             // tidy
	formats []*format            // by style
	epoch   float64              // the serial number of its day zero
	// recalculates is true if it asks for its formulas to be computed when it is opened.
	recalculates bool

	// What is left of the limits, which hold for all worksheets together.
	unzipped, text, cells int
}

// maxSmallPart bounds the parts that encoding/xml decodes.
const maxSmallPart = 32 << 20

type relationships struct {
	List []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

func readWorkbook(data []byte) ([]*Table, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or cut short: %w", err)
	}
	w := workbook{parts: map[string]*zip.File{}, unzipped: maxBytes, text: maxBytes, cells: maxCells}
	for _, f := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/"))] = f
	}
	switch {
	case w.parts["content.xml"] != nil:
		return nil, errors.New("this is an OpenDocument file: save it as .xlsx or as CSV")
	case w.parts["xl/workbook.xml"] == nil:
		return nil, errors.New("this is a zip archive, not an xlsx workbook: unpack it first")
	}
	tables, err := w.read()
	if err != nil && !errors.Is(err, errTooLarge) {
		err = fmt.Errorf("the workbook is damaged: %w", err)
	}
	return tables, err
}

func (w *workbook) read() ([]*Table, error) {
	var index struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links relationships
	if err := errors.Join(w.decode("xl/workbook.xml", &index), w.decode("xl/_rels/workbook.xml.rels", &links)); err != nil {
		return nil, err
	}
	if w.recalculates = index.Calculation.OnLoad; index.Properties.Date1904 {
		w.epoch = 1462
	}

	worksheets, seen := map[string]string{}, map[string]bool{}
	for _, link := range links.List {
		part, kind := path.Join("xl", link.Target), path.Base(link.Type)
		if strings.HasPrefix(link.Target, "/") {
			part = link.Target[1:]
		}
		var err error
		switch {
		case kind == "worksheet":
			worksheets[link.ID] = part
		case seen[kind] || w.parts[strings.ToLower(part)] == nil:
		case kind == "sharedStrings":
			err = w.readStrings(part)
		case kind == "styles":
			err = w.readStyles(part)
		}
		if seen[kind] = true; err != nil {
			return nil, err
		}
	}

	var tables []*Table
	for _, s := range index.Sheets {
		if worksheets[s.ID] == "" || strings.HasSuffix(strings.ToLower(s.State), "hidden") {
			continue
		}
		t, err := w.readWorksheet(worksheets[s.ID])
		if err != nil {
			return nil, fmt.Errorf("worksheet %q: %w", s.Name, err)
		}
		t.Worksheet = s.Name
		tables = append(tables, t)
		delete(worksheets, s.ID)
	}
	return tables, nil
}

// unzip returns a part. The size that the archive declares is checked before
// anything is inflated, and archive/zip fails a part that outgrows it.
func (w *workbook) unzip(name string, limit int) (string, error) {
	f := w.parts[strings.ToLower(name)]
	if f == nil {
		return "", fmt.Errorf("it has no part %q", name)
	}
	// Real worksheets shrink by 10 to 30 times, and deflate's best is about 1,000.
	const bombRatio, harmless = 200, 16 << 20
	size := f.UncompressedSize64
	if size > uint64(min(limit, w.unzipped)) || (size > harmless && size/bombRatio > f.CompressedSize64) {
		return "", fmt.Errorf("%q would unzip from %d to %d bytes: %w", name, f.CompressedSize64, size, errTooLarge)
	}
	w.unzipped -= int(size)
	if size > 4*harmless {
		if r, err := f.Open(); err == nil {
			defer r.Close()
			if tooManyRows(r) {
				return "", errTooLarge
			}
		}
	}
	r, err := f.Open()
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	defer r.Close()
	var text strings.Builder
	text.Grow(min(int(size), 4*harmless))
	if _, err := io.Copy(&text, r); err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	return text.String(), nil
}

func (w *workbook) readStrings(part string) error {
	text, err := w.unzip(part, maxBytes)
	if err != nil {
		return err
	}
	for s := (scanner{rest: text}); s.next(); {
		if s.name == "si" && !s.closing {
			if len(w.strings) == maxCells/4 {
				return errTooLarge
			}
			w.strings = append(w.strings, tidy(s.content("t").text))
		}
	}
	return nil
}

func (w *workbook) decode(name string, into any) error {
	text, err := w.unzip(name, maxSmallPart)
	if err != nil {
		return err
	}
	if err := xml.NewDecoder(strings.NewReader(text)).Decode(into); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
