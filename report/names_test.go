package report_test

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/report"
)

// named puts one text everywhere that a user's words can go.
func named(text string) fixture {
	f := fixture{&vrpfss.Problem{
		Name:      text,
		Vehicles:  []vrpfss.Vehicle{{ID: text, Tank: 100, Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: text, Name: text, At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: text, Name: text, At: vrpfss.XY(9, 9)}, {ID: text + "2", At: vrpfss.XY(0, 9)}},
		Stations:  []vrpfss.Station{{ID: text, Name: text, At: vrpfss.XY(9, 0), Price: 1}},
	}, &vrpfss.Solution{Unserved: []vrpfss.Unserved{{ID: text + "2", Reason: text}}}}
	f.plan.Routes = []vrpfss.Route{
		drive(text, depot(text), buy(text, 5), visit(text), depot(text)),
		drive(text, vrpfss.Stop{Type: vrpfss.StopType(text), ID: text}),
	}
	return f
}

func TestNamesAreNeverMarkup(t *testing.T) {
	const markup = `</script></title>"'><marquee x=1>&amp;]]><!--%d`
	f := named(markup + "\x00\xff\uffff")
	assert.NotContains(t, f.render(t, writers["html"]), "<marquee")
	assert.Equal(t, 2, strings.Count(f.render(t, writers["html"]), "</script>"))
	assert.True(t, json.Valid([]byte(f.render(t, writers["geojson"]))))

	var texts []string
	for decoder := xml.NewDecoder(strings.NewReader(f.render(t, writers["svg"]))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		require.NoError(t, err)
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
	assert.Contains(t, texts, markup+"\ufffd")
}

func TestNamesAreNeverFormulas(t *testing.T) {
	for name, want := range map[string]string{
		"=1+1":        "'=1+1",
		"+34 600":     "'+34 600",
		"-2+3":        "'-2+3",
		"@SUM(A1)":    "'@SUM(A1)",
		"\t\r =1+1":   "'=1+1",
		"\x00=1+1":    "'=1+1",
		"＝1+1":        "'＝1+1",
		"a;=1+1; @b":  "a;'=1+1;' @b",
		"a\n=1+1":     "a =1+1",
		`A-6, "km 4"`: `A-6, "km 4"`,
	} {
		rows, err := csv.NewReader(strings.NewReader(named(name).render(t, report.CSV))).ReadAll()
		require.NoError(t, err)
		assert.Equal(t, []string{"1", want, "0", "depot", want, want}, rows[1][:6])
		for _, row := range rows {
			for _, cell := range row {
				assert.NotRegexp(t, `(^|;)\s*[-=+@]`, cell)
			}
		}
	}
}

func TestTextCannotSteerATerminal(t *testing.T) {
	text := named("a\x1b[2J\u009b\u202e\r\n\a\xffb").render(t, report.Text)
	assert.True(t, utf8.ValidString(text))
	assert.False(t, strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }), "%q", text)
}

func TestTextAlignsWideAndCombiningLetters(t *testing.T) {
	f := plain()
	f.problem.Customers[0].Name, f.problem.Customers[1].Name = "東京都", "Leo\u0301n"
	assert.Contains(t, f.render(t, report.Text), ""+
		"  1  customer  1   東京都        30     5\n"+
		"  2  customer  2   Leo\u0301n          70     0\n")
}
