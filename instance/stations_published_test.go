package instance_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func readPublished(t *testing.T, fuel string, files ...string) (*instance.PriceList, error) {
	var paths []string
	for _, file := range files {
		paths = append(paths, testkit.Data(t, "stations", file))
	}
	return instance.StationReader{Fuel: fuel}.ReadFiles(paths...)
}

func TestPublishedPriceLists(t *testing.T) {
	type bounds struct{ low, high float64 }
	for _, c := range []struct {
		fuel            string
		files           []string
		stations        int
		skipped         map[string]int
		price, lat, lon bounds
	}{
		{"gasoleo a", []string{"es/preciosEESS_es.csv"}, 11401, map[string]int{"no price": 338}, bounds{1.2, 2.4}, bounds{27, 44}, bounds{-19, 5}},
		{"Gasolio", []string{"it/prezzo_alle_8.csv", "it/anagrafica_impianti_attivi.csv"}, 21167,
			map[string]int{"no price": 3159, "no position": 13, "unreadable": 2}, bounds{1.1, 3}, bounds{35, 47.1}, bounds{6, 19}},
		{"B7S", []string{"uk/fuelfinder-2026-02-16.csv"}, 5566,
			map[string]int{"no price": 1432, "closed": 16, "implausible price": 28, "implausible position": 58}, bounds{100, 230}, bounds{49, 61}, bounds{-9, 8}},
		{"", []string{"us/fuel_prices_with_coords.csv"}, 6696, map[string]int{"no position": 215}, bounds{2.6, 6.5}, bounds{24, 50}, bounds{-124, -67}},
		{"gasoleo a", []string{"../stations-more/preciosEESS_es-2023-semicolon.csv"}, 11528,
			map[string]int{"no price": 367, "implausible position": 2, "unreadable": 1}, bounds{1.1, 2.3}, bounds{27, 44}, bounds{-19, 5}},
		{"gasoleo a", []string{"../stations-more/terrestrePrecios_es.csv"}, 11517,
			map[string]int{"no price": 366, "implausible position": 2}, bounds{1.1, 2.3}, bounds{27, 44}, bounds{-19, 5}},
		{"", []string{"../stations-more/03-04-2023-pricesPerth.csv"}, 362, map[string]int{}, bounds{160, 200}, bounds{-33, -31}, bounds{115, 117}},
		{"diesel", []string{"../stations-more/2023-02-lastmonthsfpqprices_changesonly.csv"}, 865,
			map[string]int{"implausible price": 5, "implausible position": 1}, bounds{1700, 2900}, bounds{-29, -10}, bounds{138, 154}},
	} {
		t.Run(c.files[0], func(t *testing.T) {
			list, err := readPublished(t, c.fuel, c.files...)
			require.NoError(t, err)
			assert.Equal(t, c.stations, len(list.Stations))
			skipped := map[string]int{}
			for _, s := range list.Skipped {
				skipped[string(s.Cause)]++
			}
			assert.Equal(t, c.skipped, skipped)
			within := func(x float64, b bounds) bool { return x >= b.low && x <= b.high }
			for _, s := range list.Stations {
				require.True(t, within(s.Price, c.price) && within(s.At.Lat(), c.lat) && within(s.At.Lon(), c.lon), s)
			}
			assert.NoError(t, problemAround(list.Stations[0].At, nil, list.Stations).Validate())
		})
	}
}

func TestPublishedPriceListsThatCannotBeUsed(t *testing.T) {
	_, err := readPublished(t, "DIESEL S10", "br/ultimas-4-semanas-diesel-gnv.csv")
	assert.ErrorContains(t, err, "there are no coordinates")
	_, err = readPublished(t, "Precio gasóleo A", "es/preciosEESS_es-2025-spreadsheet-damaged.csv")
	assert.ErrorContains(t, err, "the file is damaged, as when a spreadsheet takes decimal marks for thousands separators")
}

func problemAround(depot vrpfss.Position, customers []vrpfss.Customer, stations []vrpfss.Station) *vrpfss.Problem {
	return &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck"}}, Depots: []vrpfss.Depot{{ID: "depot", At: depot}},
		Customers: customers, Stations: stations,
	}
}
