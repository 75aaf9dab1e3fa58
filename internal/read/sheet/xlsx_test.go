package sheet

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
)

func TestAWorkbookFromAnotherLibrary(t *testing.T) {
	book := excelize.NewFile()
	defer book.Close()
	style := func(cell string, s excelize.Style) {
		id, err := book.NewStyle(&s)
		require.NoError(t, err)
		require.NoError(t, book.SetCellStyle("Sheet1", cell, cell, id))
	}
	elapsed, money := "[h]:mm", `[$€-x-euro2] 0.00 "a day"`
	require.NoError(t, book.SetCellValue("Sheet1", "A1", "A title"))
	require.NoError(t, book.SetSheetRow("Sheet1", "B3", &[]any{"id", "name", "price", "when"}))
	require.NoError(t, book.SetSheetRow("Sheet1", "B4", &[]any{1, "A & <B>\r\n_x0041", 1.459, time.Date(2025, 3, 14, 13, 30, 0, 0, time.UTC)}))
	require.NoError(t, book.SetSheetRow("Sheet1", "B6", &[]any{true, nil, "1.459", 1.0 / 3, 1.25}))
	require.NoError(t, book.SetCellRichText("Sheet1", "C6", []excelize.RichTextRun{{Text: "Café "}, {Text: "Sol", Font: &excelize.Font{Bold: true}}}))
	style("D4", excelize.Style{CustomNumFmt: &money})
	style("E6", excelize.Style{NumFmt: 20})
	style("F6", excelize.Style{CustomNumFmt: &elapsed})
	for _, name := range []string{"Empty", "Hidden"} {
		_, err := book.NewSheet(name)
		require.NoError(t, err)
	}
	require.NoError(t, book.SetCellValue("Hidden", "A1", "secret"))
	require.NoError(t, book.SetSheetVisible("Hidden", false))
	data, err := book.WriteToBuffer()
	require.NoError(t, err)

	table := readOne(t, data.String())
	assert.Equal(t, []string{
		"|id|name|price|when", "|1|A & <B>  _x0041|1.459|2025-03-14 13:30:00", "|true|Café Sol|1.459|08:00:00|30:00:00",
	}, grid(table))
	assert.Equal(t, []int{4, 6}, []int{table.Line(0), table.Line(1)})
	stored, _ := table.Number(0, 3)
	typed, _ := table.Number(1, 3)
	assert.Equal(t, []bool{false, true}, []bool{stored.Doubtful, typed.Doubtful})
}

// workbookOf zips one worksheet and its shared strings.
func workbookOf(tb testing.TB, worksheet, shared string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/>` +
			`<Relationship Id="b" Type="x/sharedStrings" Target="t.xml"/></Relationships>`,
		"xl/s.xml": "<worksheet>" + worksheet + "</worksheet>",
		"xl/t.xml": "<sst>" + shared + "</sst>",
	} {
		w, err := archive.Create(name)
		require.NoError(tb, err)
		_, err = io.WriteString(w, content)
		require.NoError(tb, err)
	}
	require.NoError(tb, archive.Close())
	return data.String()
}

const oddWorksheet = `<x:row><x:c t='inlineStr'><x:is><x:t>id</x:t></x:is></x:c><!-- <c> --><x:c t="s"><x:v>1</x:v></x:c></x:row>
	<row><c/><c t = "str"><f>A1</f><v><![CDATA[a<b]]></v></c><c r="D2"><v>1.4590000000000001</v></c><c t="e"><v>#N/A</v></c></row>`

func TestWorksheetsAsOtherProgramsWriteThem(t *testing.T) {
	table := readOne(t, workbookOf(t, oddWorksheet, `<si/><si><t>name</t><rPh><t>reading</t></rPh></si>`))
	assert.Equal(t, []string{"id|name", "|a<b||1.459|#N/A"}, grid(table))
}

func TestHostileWorkbooks(t *testing.T) {
	for want, text := range map[string]string{
		"would unzip":      workbookOf(t, strings.Repeat(" ", 17<<20), ""),
		"too large":        workbookOf(t, `<row><c r="ZZZZZZZZZZZZZZZ1"><v>1</v></c></row>`, ""),
		"limits":           workbookOf(t, `<row r="99999999999"/>`, ""),
		"no shared string": workbookOf(t, `<row><c t="s"><v>7</v></c></row>`, ""),
		"cut short":        workbookOf(t, `<row><c><v>7`, ""),
	} {
		_, err := readAll(text)
		assert.ErrorContains(t, err, want)
	}
}

// A few bytes can name a long string, or a far column, any number of times.
func TestCellsAreChargedForWhatTheyExpandTo(t *testing.T) {
	for _, cell := range []string{`<c t="s"><v>0</v></c>`, `<c r="ZZ1"><v>0</v></c>`} {
		text := workbookOf(t, strings.Repeat("<row>"+cell+"</row>", 100), "")
		archive, err := zip.NewReader(strings.NewReader(text), int64(len(text)))
		require.NoError(t, err)
		w := workbook{parts: map[string]*zip.File{}, strings: []string{strings.Repeat("a", 700)}, unzipped: 1e4, text: 1e4, cells: 1e4}
		for _, f := range archive.File {
			w.parts[f.Name] = f
		}
		_, err = w.readWorksheet("xl/s.xml")
		assert.ErrorIs(t, err, errTooLarge)
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add(oddWorksheet, `<si><r><t>a_x000D_</t></r></si><si><t>b</t></si>`)
	f.Fuzz(func(t *testing.T, worksheet, shared string) {
		tables, _ := readAll(workbookOf(t, worksheet, shared))
		for _, table := range tables {
			require.Len(t, table.stored, len(table.bounds)-1)
			require.NotEmpty(t, grid(table))
		}
	})
}
