package interop

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func isHeading(cell string) bool { return cell == "id" || cell == "name" || cell == "price" }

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
	require.NoError(t, book.SetCellFormula("Sheet1", "B7", "B4+1"))
	require.NoError(t, book.MergeCell("Sheet1", "C6", "C7"))
	require.NoError(t, book.SetRowVisible("Sheet1", 7, false))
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

	tables, err := sheet.Read(data, sheet.Options{IsHeading: isHeading})
	require.NoError(t, err)
	require.Len(t, tables, 1)
	table, rows := tables[0], []string(nil)
	for row := range table.Len() {
		cells := make([]string, 5)
		for i := range cells {
			cells[i] = table.Text(row, 1+i)
		}
		rows = append(rows, fmt.Sprint(table.Line(row), table.Hidden(row), " ", strings.Join(cells, "|")))
	}
	assert.Equal(t, []string{"", "id", "name", "price", "when"}, table.Header)
	assert.Equal(t, []string{
		"4 false 1|A & <B>  _x0041|€ 1.459 a day|2025-03-14 13:30:00|", "6 false true|Café Sol|1.459|08:00|30:00", "7 true =B4+1|Café Sol|||",
	}, rows)
	stored, _ := table.Number(0, 3)
	typed, _ := table.Number(1, 3)
	assert.Equal(t, []bool{false, true}, []bool{stored.Doubtful, typed.Doubtful})
}

// largeWorkbook has 100,000 rows of ten columns.
func largeWorkbook(b *testing.B) []byte {
	book, rng := excelize.NewFile(), rand.New(rand.NewPCG(1, 2))
	defer book.Close()
	w, err := book.NewStreamWriter("Sheet1")
	require.NoError(b, err)
	require.NoError(b, w.SetRow("A1", []any{"id", "name", "town", "lat", "lon", "date", "price", "other", "weight", "hours"}))
	for i := range 100_000 {
		require.NoError(b, w.SetRow(fmt.Sprint("A", i+2), []any{
			i, fmt.Sprint("Station ", i), "Alcalá", float64(36e6+rng.IntN(7e6)) / 1e6, float64(rng.IntN(3e6)) / 1e6, "14/03/2025 13:30",
			float64(1400+rng.IntN(200)) / 1000, float64(1500+rng.IntN(200)) / 1000, rng.IntN(5000), "08:00-17:30",
		}))
	}
	require.NoError(b, w.Flush())
	data, err := book.WriteToBuffer()
	require.NoError(b, err)
	return data.Bytes()
}

// farWorkbook has 500 rows with one cell, in the last column.
func farWorkbook(b *testing.B) []byte {
	rows := testkit.Rows([]any{"id", "name"})
	for line := 2; line <= 500; line++ {
		rows += fmt.Sprintf(`<row r="%d"><c r="XFD%d"><v>1</v></c></row>`, line, line)
	}
	book := excelize.NewFile()
	defer book.Close()
	book.Sheet.Delete("xl/worksheets/sheet1.xml")
	book.Pkg.Store("xl/worksheets/sheet1.xml", []byte(`<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>`+rows+`</sheetData></worksheet>`))
	data, err := book.WriteToBuffer()
	require.NoError(b, err)
	return data.Bytes()
}

// streamed reads every cell with excelize, in the way that takes least memory.
func streamed(r io.Reader, merges bool) error {
	book, err := excelize.OpenReader(r)
	if err != nil {
		return err
	}
	defer book.Close()
	rows, err := book.Rows(book.GetSheetName(0))
	for err == nil && rows.Next() {
		_, err = rows.Columns()
	}
	if err == nil && merges { // which, as formulas do, needs the whole worksheet in memory
		_, err = book.GetMergeCells(book.GetSheetName(0))
	}
	return err
}

// BenchmarkWorkbookReaders sets our reader beside excelize's.
func BenchmarkWorkbookReaders(b *testing.B) {
	for _, file := range []struct {
		name string
		make func(*testing.B) []byte
	}{{"large", largeWorkbook}, {"far", farWorkbook}} {
		data := file.make(b)
		for _, reader := range []struct {
			name string
			read func(io.Reader) error
		}{
			{"vrpfss", func(r io.Reader) error { _, err := sheet.Read(r, sheet.Options{IsHeading: isHeading}); return err }},
			{"excelize-values", func(r io.Reader) error { return streamed(r, false) }},
			{"excelize-merges", func(r io.Reader) error { return streamed(r, true) }},
		} {
			b.Run("file="+file.name+"/reader="+reader.name, func(b *testing.B) {
				peak := watchHeap()
				for b.Loop() {
					require.NoError(b, reader.read(bytes.NewReader(data)))
				}
				b.ReportMetric(peak()/1e6, "peak-MB")
			})
		}
	}
}

// watchHeap returns a function that stops it, and gives the most that the heap has held.
func watchHeap() func() float64 {
	runtime.GC()
	debug.FreeOSMemory()
	stop, result := make(chan struct{}), make(chan float64)
	go func() {
		sample, peak := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}, uint64(0)
		for tick := time.Tick(time.Millisecond); ; {
			select {
			case <-tick:
				metrics.Read(sample)
				peak = max(peak, sample[0].Value.Uint64())
			case <-stop:
				result <- float64(peak)
				return
			}
		}
	}()
	return func() float64 { close(stop); return <-result }
}
