package sheet

import (
	"archive/zip"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/testkit"
)

func workbookOf(tb testing.TB, worksheet, shared string) string {
	return testkit.Workbook{Worksheets: map[string]string{"S": worksheet}, Strings: shared}.Zip(tb)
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

// A few bytes can name a long string any number of times.
func TestCellsAreChargedForWhatTheyExpandTo(t *testing.T) {
	text := workbookOf(t, strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 100), "")
	archive, err := zip.NewReader(strings.NewReader(text), int64(len(text)))
	require.NoError(t, err)
	w := workbook{parts: map[string]*zip.File{}, strings: []string{strings.Repeat("a", 700)}, unzipped: 1e4, text: 1e4, cells: 1e4}
	for _, f := range archive.File {
		w.parts[strings.ToLower(f.Name)] = f
	}
	_, err = w.readWorksheet("xl/S.xml")
	assert.ErrorIs(t, err, errTooLarge)
}

func TestCellsFarToTheRightTakeNoRoomForThoseBetween(t *testing.T) {
	header := `<row><c t="str"><v>id</v></c><c t="str"><v>lat</v></c><c r="XFD1" t="str"><v>lon</v></c></row>`
	table := readOne(t, workbookOf(t, header+strings.Repeat(`<row><c><v>1</v></c><c r="XFD1"><v>2</v></c></row>`, 1000), ""))
	assert.Len(t, table.slots, 2003)
	assert.Equal(t, []string{"1", "", "2"}, []string{table.Text(999, 0), table.Text(999, 1), table.Text(999, maxColumns-1)})
	assert.Empty(t, table.Sample(5000, 10))
}

func TestANumberReadsAsItsFormatShowsIt(t *testing.T) {
	for _, c := range [][3]string{
		{"", "7.0", "7"}, {"", "1.2345678E7", "12345678"}, {"", "0.30000000000000004", "0.3"}, {"General", "45.96573257446289", "45.96573257446289"},
		{"00000", "123", "00123"}, {`"ORD-"0000`, "42", "ORD-0042"}, {`000\-00`, "12345", "123-45"}, {`0":"00`, "930", "9:30"},
		{`0 "min"`, "30", "30 min"}, {`General\ \k\g`, "2.5", "2.5 kg"}, {`0.0," t"`, "1200", "1.2 t"}, {"#,##0,", "1200", "1200"}, {`0 "boxes"`, "3", "3"},
		{"0.00", "8.3", "8.30"}, {"#,##0.00", "1234.5678", "1234.5678"}, {`[$£-809]0.000`, "1.409", "£1.409"}, {"0%", "0.5", "0.5"},
		{`_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-`, "1.5", "1.50 €"}, {`0.0"E";0.0"W"`, "-3.5", "3.5W"}, {"[Red]0;[Blue]0", "-4", "-4"},
		{"dd/mm/yyyy", "45720", "2025-03-04"}, {"dd/mm/yyyy", "45720.5", "2025-03-04 12:00:00"}, {"yyyy-mm-dd h:mm", "45720", "2025-03-04 00:00:00"},
		{"h:mm AM/PM", "0.5625", "13:30"}, {"[h]:mm", "1.25", "30:00"}, {"mm:ss", "0.010416666666666666", "00:15:00"}, {`[m] "min"`, "0.0625", "01:30:00"},
		{`h"時"mm"分"`, "0.375", "09:00"}, {builtIn(32), "0.375", "09:00"}, {builtIn(55), "0.375", "09:00"}, {builtIn(55), "45720", "2025-03-04"},
	} {
		got, _ := parseFormat(c[0]).display(c[1], 0)
		assert.Equal(t, c[2], got, "%s under %s", c[1], c[0])
	}
}

// row returns one of cells that hold text.
func row(attributes string, cells ...string) string {
	var b strings.Builder
	for _, cell := range cells {
		fmt.Fprintf(&b, `<c t="str"><v>%s</v></c>`, cell)
	}
	return "<row " + attributes + ">" + b.String() + "</row>"
}

func TestMergedCellsHoldDownwardsAndHiddenOnesAreKept(t *testing.T) {
	table := readOne(t, workbookOf(t, `<cols><col min="2" max="2" hidden="1"/></cols>`+row("", "id and name")+row("", "id", "name", "price")+row("", "", "", "€")+
		row("", "1", "Sol", "5")+row(`hidden="1"`, "2", "unseen")+row("", "3", "Mar")+
		`<mergeCell ref="A1:C1"/><mergeCell ref="A2:A3"/><mergeCell ref="B4:B5"/><mergeCell ref="C4:D1048576"/>`, ""))
	assert.Equal(t, []string{"id", "name", "price €"}, table.Header)
	assert.Equal(t, []string{"Sol", "Sol", "Mar"}, table.Sample(1, 9))
	assert.Equal(t, []string{"5", "5", "5"}, table.Sample(2, 9))
	assert.Equal(t, []bool{false, true, false, true}, []bool{table.Hidden(0), table.Hidden(1), table.HiddenColumn(0), table.HiddenColumn(1)})
}

func TestAFormulaThatWasNeverComputedShowsAsOne(t *testing.T) {
	for _, c := range []struct {
		cells        string
		recalculates bool
		want         string
	}{
		{`<c><f>1+1</f><v/></c><c t="str"><f>A1</f></c><c><f t="shared" si="0"/></c>`, false, "=1+1|=A1|=..."},
		{`<c t="str"><f>""</f><v></v></c><c><f>1-1</f><v>0</v></c>`, false, "|0"},
		{`<c><f>2*3</f><v>0</v></c><c><v>0</v></c>`, true, "=2*3|0"},
		{`<c><f>1-1</f><v>0</v></c><c><f>2*3</f><v>6</v></c>`, true, "0|6"},
	} {
		book := testkit.Workbook{Worksheets: map[string]string{"S": row("", "id", "name") + "<row>" + c.cells + "</row>"}, Recalculates: c.recalculates}
		table := readOne(t, book.Zip(t))
		assert.Equal(t, c.want, grid(table)[1])
		assert.Equal(t, c.want == "0|6", len(table.Warnings) == 1)
	}
}

func FuzzFormat(f *testing.F) {
	f.Add(`[$€-407] #,##0.00 "a";[Red]0\W`, "-1.5")
	f.Add(`[h]:mm`, "1.25")
	f.Fuzz(func(t *testing.T, code, value string) {
		text, _ := parseFormat(code).display(value, 0)
		require.Less(t, len(text), 2000+len(code)+len(value))
	})
}

func FuzzWorksheet(f *testing.F) {
	f.Add(oddWorksheet, `<si><r><t>a_x000D_</t></r></si><si><t>b</t></si>`)
	f.Add(row("", "id", "name")+row("", "1", "a")+row("", "2")+`<mergeCell ref="B2:B3"/>`, "")
	f.Fuzz(func(t *testing.T, worksheet, shared string) {
		tables, _ := readAll(workbookOf(t, worksheet, shared))
		for _, table := range tables {
			require.Len(t, table.slots, len(table.bounds)-1)
			require.NotEmpty(t, grid(table))
		}
	})
}

func TestRowsAreCountedBeforeALargeWorksheetIsKept(t *testing.T) {
	rows := strings.Repeat("</row>", maxRows)
	assert.False(t, tooManyRows(strings.NewReader(rows)))
	assert.True(t, tooManyRows(strings.NewReader(rows+rows[:6000])))
}
