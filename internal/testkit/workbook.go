package testkit

import (
	"archive/zip"
	"fmt"
	"html"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Workbook is the parts of an xlsx file, as XML without their outer elements.
type Workbook struct {
	Worksheets map[string]string // by name
	Strings    string
	// Formats are the codes of the styles from 1 up.
	Formats      []string
	Recalculates bool
}

// Zip returns the file.
func (w Workbook) Zip(tb testing.TB) string {
	var sheets, formats, styles string
	links := `<Relationship Id="t" Type="x/sharedStrings" Target="strings.xml"/><Relationship Id="s" Type="x/styles" Target="styles.xml"/>`
	parts := map[string]string{"xl/strings.xml": "<sst>" + w.Strings + "</sst>"}
	for i, name := range slices.Sorted(maps.Keys(w.Worksheets)) {
		sheets += fmt.Sprintf(`<sheet name="%s" r:id="w%d"/>`, name, i)
		links += fmt.Sprintf(`<Relationship Id="w%d" Type="x/worksheet" Target="/xl/%s.xml"/>`, i, name)
		parts["xl/"+name+".xml"] = "<worksheet>" + w.Worksheets[name] + "</worksheet>"
	}
	for i, code := range w.Formats {
		formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, 164+i, html.EscapeString(code))
		styles += fmt.Sprintf(`<xf numFmtId="%d"/>`, 164+i)
	}
	parts["xl/workbook.xml"] = fmt.Sprintf(`<workbook xmlns:r="r"><sheets>%s</sheets><calcPr fullCalcOnLoad="%t"/></workbook>`, sheets, w.Recalculates)
	parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>"
	parts["xl/styles.xml"] = "<styleSheet><numFmts>" + formats + "</numFmts><cellXfs><xf/>" + styles + "</cellXfs></styleSheet>"

	var data strings.Builder
	archive := zip.NewWriter(&data)
	for name, content := range parts {
		part, err := archive.Create(name)
		require.NoError(tb, err)
		_, err = io.WriteString(part, content)
		require.NoError(tb, err)
	}
	require.NoError(tb, archive.Close())
	return data.String()
}

// Styled is a stored number with one of a workbook's formats.
type Styled struct {
	Value float64
	Style int
}

// Rows returns a worksheet's XML. A string is text, and anything else a number.
func Rows(rows ...[]any) string {
	var b strings.Builder
	for _, row := range rows {
		b.WriteString("<row>")
		for _, cell := range row {
			switch cell := cell.(type) {
			case string:
				fmt.Fprintf(&b, `<c t="inlineStr"><is><t>%s</t></is></c>`, html.EscapeString(cell))
			case Styled:
				fmt.Fprintf(&b, `<c s="%d"><v>%v</v></c>`, cell.Style, cell.Value)
			default:
				fmt.Fprintf(&b, `<c><v>%v</v></c>`, cell)
			}
		}
		b.WriteString("</row>")
	}
	return b.String()
}
