package instance_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// madeUpRows returns a header and n rows, in a layout that serves as a price
// list and as orders. In a log, each station has ten rows.
func madeUpRows(n int, log bool) [][]any {
	rng := rand.New(rand.NewPCG(1, 2))
	rows := [][]any{{"Código", "Nombre", "Municipio", "Longitud", "Latitud", "Fecha", "Precio gasóleo A", "Precio gasolina 95", "Peso", "Horario"}}
	var lat, lon float64
	for i := range n {
		id := i
		if log {
			id -= i % 10
		}
		if id == i {
			lat, lon = float64(36e6+rng.IntN(7e6))/1e6, float64(-9e6+rng.IntN(12e6))/1e6
		}
		rows = append(rows, []any{
			id, fmt.Sprintf("Estación %d, km %d", id, id%90), "Alcalá", lon, lat, fmt.Sprintf("%02d/03/2025 %02d:15", 1+rng.IntN(28), rng.IntN(24)),
			float64(1400+rng.IntN(200)) / 1000, float64(1500+rng.IntN(200)) / 1000, rng.IntN(5000), "08:00-17:30",
		})
	}
	return rows
}

func asSpanishCSV(b *testing.B, rows [][]any) []byte {
	var data bytes.Buffer
	w := csv.NewWriter(&data)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = strings.Replace(fmt.Sprint(cell), ".", ",", 1)
		}
		require.NoError(b, w.Write(cells))
	}
	w.Flush()
	return data.Bytes()
}

func asWorkbook(b *testing.B, rows [][]any) []byte {
	return []byte(testkit.Workbook{Worksheets: map[string]string{"S": testkit.Rows(rows...)}}.Zip(b))
}

func asFeed(b *testing.B, rows [][]any) []byte {
	records := make([]map[string]any, len(rows)-1)
	for i, row := range rows[1:] {
		records[i] = make(map[string]any)
		for column, cell := range row {
			records[i][fmt.Sprint(rows[0][column])] = cell
		}
	}
	data, err := json.Marshal(records)
	require.NoError(b, err)
	return data
}

func BenchmarkSheets(b *testing.B) {
	stations := func(s instance.Sheet) error {
		_, err := instance.StationReader{Fuel: "gasóleo A"}.Read(s)
		return err
	}
	orders := func(s instance.Sheet) error {
		_, err := instance.CustomerReader{}.Read(s)
		return err
	}
	for _, c := range []struct {
		name string
		save func(*testing.B, [][]any) []byte
		read func(instance.Sheet) error
	}{
		{"stations", asSpanishCSV, stations}, {"log", asSpanishCSV, stations}, {"xlsx", asWorkbook, stations},
		{"json", asFeed, stations}, {"orders", asSpanishCSV, orders},
	} {
		for _, rows := range []int{20_000, 200_000} {
			b.Run(fmt.Sprint(c.name, "/", rows), func(b *testing.B) {
				data := c.save(b, madeUpRows(rows, c.name == "log"))
				b.ReportAllocs()
				for b.Loop() {
					require.NoError(b, c.read(instance.Sheet{Data: bytes.NewReader(data)}))
				}
			})
		}
	}
}
