package sheet

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

func isTestHeading(cell string) bool {
	return slices.Contains([]string{"id", "name", "lat", "lon", "price", "diesel", "petrol"}, strings.ToLower(cell))
}

func readAll(text string) ([]*Table, error) {
	return Read(strings.NewReader(text), Options{IsHeading: isTestHeading})
}

func readOne(t *testing.T, text string) *Table {
	t.Helper()
	tables, err := readAll(text)
	require.NoError(t, err)
	require.Len(t, tables, 1)
	return tables[0]
}

// grid returns the header and the rows, with bars between the cells.
func grid(t *Table) []string {
	rows := []string{strings.Join(t.Header, "|")}
	for row := range t.Len() {
		rows = append(rows, strings.Join(t.cellsOf(row), "|"))
	}
	return rows
}

func TestFormsOfOneTable(t *testing.T) {
	const tabs = "id\tname\tlat\n1\tCafé, bar\t40,5\n2\tSol\t41,5\n"
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(tabs)
		require.NoError(t, err)
		return text
	}
	for name, text := range map[string]string{
		"tabs":               tabs,
		"commas":             "id,name,lat\n1,\"Café, bar\",\"40,5\"\n2,Sol,\"41,5\"",
		"semicolons":         "id;name;lat\r\n1;Café, bar;40,5\r\n2;Sol;41,5\r\n",
		"bars and old Mac":   "id|name|lat\r1|Café, bar|40,5\r2|Sol|41,5\r",
		"spaces":             "id  name lat\n1 \"Café, bar\"  40,5\n2   Sol 41,5\n",
		"padding":            "id ; name ; lat;\n1; \"Café, bar\" ;\u00a040,5;\n2;Sol\x00; 41,5;;\n",
		"byte order mark":    "\ufeff" + tabs,
		"UTF-16":             utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16, no mark":    utf16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1252":       strings.Replace(tabs, "é", "\xe9", 1),
		"decomposed accents": strings.Replace(tabs, "é", "e\u0301", 1),
		"titles":             "sep=;\nPrices, by station, today, in euros\n;;\nid;name;lat\n\n1;Café, bar;40,5\n;;\n  \n2;Sol;41,5\n;;\n",
		"repeated header":    "id;name;lat\n1;Café, bar;40,5\nid;name;lat\n2;Sol;41,5\n",
		"kept as text":       "id;name;lat\n'1;'Café, bar';'40,5\n=\"2\";Sol;41,5\n",
	} {
		assert.Equal(t, []string{"id|name|lat", "1|Café, bar|40,5", "2|Sol|41,5"}, grid(readOne(t, text)), name)
	}
}

func TestQuotes(t *testing.T) {
	for rows, want := range map[string][]string{
		`1;"a ""b""; c";2`:          {`1|a "b"; c|2`},
		`1;a "b" c;2`:               {`1|a "b" c|2`},
		`1;"a" b;2`:                 {`1|"a" b|2`},
		`1;"Bar "Sol"; km 3";2`:     {`1|Bar "Sol"; km 3|2`},
		`1;'s-Hertogenbosch;2`:      {`1|'s-Hertogenbosch|2`},
		"1;\"two\nlines\";2":        {"1|two lines|2"},
		"1;a;\"two\nlines; more\"":  {"1|a|two lines; more"},
		"1;\"open;2\n3;b;4":         {"1|open|2", "3|b|4"},
		"1;\"open;2\n3;\"b\";4":     {"1|open|2", "3|b|4"},
		"1;\"open;2\n3;5 inch\";4":  {"1|open|2", `3|5 inch"|4`},
		"1;a;\"open\n3;b;5 inch\"":  {"1|a|open", `3|b|5 inch"`},
		"1;\"open;2\n3;a \"b\";4\n": {"1|open|2", `3|a "b"|4`},
	} {
		assert.Equal(t, want, grid(readOne(t, "id;name;lat\n"+rows))[1:], rows)
	}
}

func TestLinesAreThoseOfTheFile(t *testing.T) {
	table := readOne(t, "Title\r\n\r\nid,name\r\n1,\"a\r\nb\"\r\n\r\n2,c\r\n")
	assert.Equal(t, []int{4, 7}, []int{table.Line(0), table.Line(1)})
}

func TestHeaders(t *testing.T) {
	for text, want := range map[string][]string{
		"id,lat,price\n,°,€/l\n1,2,3":                  {"id|lat °|price €/l", "1|2|3"},
		"Station,,Fuels\nid,lat,price\n1,2,3":          {"id|lat|price", "1|2|3"},
		"id,lat,price,\n,,diesel,petrol\n1,2,3,4":      {"id|lat|price diesel|petrol", "1|2|3|4"},
		"id,price,\n,diesel,petrol,name\n1,2,3,a":      {"id|diesel|petrol|name", "1|2|3|a"},
		"Title\nfoo,bar,baz\n1,2,3":                    {"foo|bar|baz", "1|2|3"},
		"a,1.5,2.5\nb,3.5,4.5":                         {"1|2|3", "a|1.5|2.5", "b|3.5|4.5"},
		"name,lat,lon\nNo position yet,,\nSol,1.5,2.5": {"name|lat|lon", "No position yet", "Sol|1.5|2.5"},
	} {
		assert.Equal(t, want, grid(readOne(t, text)), text)
	}
}

func TestLegacyCodePages(t *testing.T) {
	const text = "id,name\n1,Caf\xc3\xa9\n2,\xa3\xf3d\x9f\n"
	mixed := readOne(t, text)
	assert.Equal(t, []string{"id|name", "1|Café", "2|£ódŸ"}, grid(mixed))
	assert.Contains(t, mixed.Warnings[0], "line 3 is not UTF-8")

	tables, err := Read(strings.NewReader(text), Options{Legacy: Encoding("windows-1250"), IsHeading: isTestHeading})
	require.NoError(t, err)
	assert.Equal(t, "Łódź", tables[0].Text(1, 1))
	assert.Empty(t, tables[0].Warnings)
	assert.NotNil(t, Encoding("cp850"))
	assert.Nil(t, Encoding("klingon"))
}

func TestWhatIsNotATableIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"": "empty", " \n,,\n": "empty", "\xD0\xCF\x11\xE0": ".xls", "\x1F\x8B": "gzip", "%PDF-1.7": "PDF",
		"<!DOCTYPE html>": "web page", "[\n {\"id\": 1,}]": "JSON cannot be read", "PK\x03\x04": "cut short", "\x00\x00\x00\x00\x01": "not text",
		strings.Repeat("a,", maxColumns+1): "too large",
	} {
		_, err := readAll(text)
		assert.ErrorContains(t, err, want)
	}
	broken := errors.New("broken")
	_, err := Read(iotest.ErrReader(broken), Options{})
	assert.ErrorIs(t, err, broken)
}

func FuzzRead(f *testing.F) {
	f.Add("id;name\n1;\"a\n2;b\"\"\n")
	f.Add("\xff\xfea\x00,\x00b\x00")
	f.Fuzz(func(t *testing.T, text string) {
		tables, _ := readAll(text)
		for _, table := range tables {
			for row := range table.Len() {
				require.NotEmpty(t, table.Text(row, table.Width(row)-1))
				require.True(t, row == 0 || table.Separator == 0 || table.Line(row) > table.Line(row-1))
			}
		}
	})
}
