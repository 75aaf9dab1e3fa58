package instance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/instance"
)

// listWith returns a price list of some columns, given as lines between bars. A row's first cell is its ID.
func listWith(lines string) string {
	rows := strings.Split(lines, "|")
	for i, row := range rows[1:] {
		rows[i+1] = fmt.Sprintf("40.%d,-3.5,%s", row[0], row)
	}
	return "lat,lon,id," + strings.Join(rows, "\n")
}

func pricesOf(list *instance.PriceList) string {
	var texts []string
	for _, s := range list.Stations {
		texts = append(texts, fmt.Sprint(s.ID, "=", s.Price))
	}
	return strings.Join(texts, " ")
}

func TestOnlyAFuelsCurrentPriceIsTaken(t *testing.T) {
	for _, c := range []struct{ fuel, lines, want, warning string }{
		{"diesel", "Diesel Lanes,Diesel tax amount,Diesel hoses,Price|a,8,0.4,3,3.5", "a=3.5", ""},
		{"diesel", "Diesel Exhaust Fluid,Diesel incl. tax|a,3.9,3.5", "a=3.5", ""},
		{"def", "Diesel Exhaust Fluid,Diesel|a,3.9,3.5", "a=3.9", ""},
		{"DI", "precio_93,precio_DI,fecha_93,fecha_DI|a,1,1.4,2025-10-31,2025-10-01|a,1,1.5,2025-10-30,2025-11-06", "a=1.5", ""},
		{"diesel", "diesel,diesel plus,diesel plus date,date|a,1.4,2,2025-10-31,2025-10-01|a,1.5,2,2025-10-30,2025-11-06", "a=1.5", ""},

		{"", "price|a,€1.5|b,£1.4|c,1.6 EUR|d,1.7", "a=1.5 c=1.6 d=1.7", "currencies are mixed"},
		{"", "price,moneda|a,1.5,CHF|b,1.4,eur|c,1.6,€", "b=1.4 c=1.6", "currencies are mixed"},
		{"", "price|a,$1.5|b,USD 1.4", "a=1.5 b=1.4", ""},
		{"", "price,unit|a,1.5,litre|b,1.4,gal|c,1.6,l", "a=1.5 c=1.6", "units are mixed"},
		{"", "price|a,$0.3 per hour|b,$0.3/min|c,$0.4/kWh", "c=0.4", "by the hour"},

		{"", "diesel,date|a,1.5,2025-01-01|b,1.6,2025-01-01|a,-0.001,2025-01-02|b,,2024-12-31", "b=1.6", "earlier price is not used"},
		{"", "diesel,date|a,1.5,2025-01-01|b,1.6,2025-01-01|a,,2025-01-02", "b=1.6", "earlier price is not used"},
		{"", "diesel,date|a,1.5,2025-01-01|a,,2025-01-02|a,1.4,2025-01-03|a,,2025-01-04", "a=1.4", ""},
		{"diesel", "fuel,price,date|a,diesel,1.5,2025-01-01|b,diesel,1.6,2025-01-01|a,diesel,n/a,2025-01-02|b,petrol,,2025-01-02", "b=1.6", "earlier price"},
		{"", "price,date,status|a,1.5,2025-01-01,open|b,1.6,2025-01-01,open|a,1.5,2025-01-02,closed", "b=1.6", "earlier price"},

		{"", "price,active|a,1.5,true|b,1.6,false", "a=1.5", ""},
		{"", "price,Estado|a,1.5,abierta|b,1.6,cerrada", "a=1.5", ""},
		{"", "price,isOpen|a,1.5,true|b,1.6,false", "a=1.5 b=1.6", "may say that a station is closed"},
		{"", "price,Phase|a,1.5,live|b,1.6,Under construction", "a=1.5 b=1.6", "may say that a station is closed"},
		{"", "price,Monday|a,1.5,06:00-22:00", "a=1.5", "times of day"},
	} {
		list, err := instance.StationReader{Fuel: c.fuel}.Read(sheetOf(listWith(c.lines)))
		if assert.NoError(t, err, c.lines) {
			assert.Equal(t, c.want, pricesOf(list), c.lines)
			assert.Contains(t, fmt.Sprint(list.Warnings), c.warning, c.lines)
		}
	}
}

func TestWhatSharesDieselsNameIsNotDiesel(t *testing.T) {
	for _, name := range []string{"Diesel Exhaust Fluid", "Diesel additive price", "Red diesel", "Bio-Diesel", "Gasóleo B", "Off-road diesel"} {
		_, err := instance.StationReader{Fuel: "diesel"}.Read(sheetOf(listWith(name + ",Unleaded|a,3.9,3.1")))
		requireChoice(t, err, "Fuel", name, "Unleaded")
	}
}

func TestOneStationInManyFeeds(t *testing.T) {
	for _, text := range []string{
		`{"stations": [{"key": "a", "diesel": 1.5, "diesel_discount": 1.4, "geo": {"lat": 40.5, "lon": -3.5}}]}`,
		`{"count": 1, "results": [{"pk": "a", "lat": 40.5, "lng": -3.5, "prices": {"95": 1.6, "dizel": 1.5, "dizel-premium": 1.7}}]}`,
		`{"features": [{"type": "Feature", "id": "a", "geometry": {"type": "Point", "coordinates": [-3.5, 40.5]}, "properties": {"diesel": "1,5"}}]}`,
		`[{"id": "a", "coordinates": [-3.5, 40.5], "hours": [{"day": "MO"}], "prices": [{"fuelType": "SUP", "amount": 2, "label": "Super"}, {"fuelType": "DIE", "amount": 1.5, "label": "Diesel"}]}]`,
		`{"brands": [{"name": "Sol"}], "sites": [{"id": "a", "latitude": "40.5", "longitude": "-3.5", "fuels": {"diesel": {"price": 1.5}, "e10": {"price": 2}}}]}`,
		`{"stations": [{"code": "a", "location": {"latitude": 40.5, "longitude": -3.5}}], "prices": [{"stationcode": "a", "fueltype": "DL", "price": 1.5}]}`,
		`{"regions": [{"name": "Centre", "stations": [{"id": "a", "lat": 40.5, "lon": -3.5, "diesel": 1.5}]}]}`,
	} {
		list, err := instance.StationReader{Fuel: "diesel"}.Read(sheetOf(text))
		if assert.NoError(t, err, text) {
			assert.Equal(t, []string{"a 40.5 -3.5 1.5"}, stationLines(list), text)
		}
	}
	_, err := instance.StationReader{}.Read(sheetOf("{\"stations\": [\n{\"id\": 1,"))
	require.ErrorContains(t, err, "stations[0]: the file ends too soon")
	_, err = instance.StationReader{}.Read(sheetOf("// today's\n[{\"id\": 1}]"))
	require.ErrorContains(t, err, "has a comment")
}

func TestAStatusThatOnlyRepeatsAnotherGetsNoWarning(t *testing.T) {
	list, err := instance.StationReader{}.Read(sheetOf(listWith("price,status,Phase|a,1.5,open,live|b,1.6,closed,Under construction")))
	require.NoError(t, err)
	assert.Equal(t, "a=1.5", pricesOf(list))
	assert.NotContains(t, fmt.Sprint(list.Warnings), "Phase")
}
