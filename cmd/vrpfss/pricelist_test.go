package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
)

const mixedFleet = `{"travel": {"speed": 70}, "depots": [{"id": "yard", "lat": 45, "lon": 2}], "vehicles": [
	{"id": "a", "tank": 300, "fuel": "diesel"}, {"id": "b", "tank": 200, "fuel": "gas card"}, {"id": "c", "tank": 500, "fuel": "electricity"}]}`

func TestAFleetTakesItsFuelsFromEachList(t *testing.T) {
	fleet := saved(t, "fleet.json", mixedFleet)
	pumps := saved(t, "pumps.csv", "id,lat,lon,Gazole,GNL\n1,45,2,1.6,\n2,45.1,2,1.7,1.2\n")
	chargers := saved(t, "chargers.csv", "id,lat,lon,power\n1,45.3,2,150\n")

	text, notes := invoke(t, exitDone, "convert", fleet, "--stations", pumps)
	assert.Equal(t, []string{"diesel"}, problemIn(t, text).Fuels())
	assert.Contains(t, notes, `no station sells "electricity", so "c" cannot refuel; on offer: "diesel"`)

	text, _ = invoke(t, exitDone, "convert", fleet, "--stations", pumps, "--fuel", "diesel", "--fuel", "gas card=lng")
	fuelled := saved(t, "fuelled.json", text)
	text, _ = invoke(t, exitDone, "convert", fuelled, "--stations", chargers, "--fuel", "electricity", "--price", "0.5", "--unattended")
	assert.Equal(t, []vrpfss.Station{
		{ID: "1", At: vrpfss.LatLon(45, 2), Prices: &vrpfss.Prices{"diesel": 1.6}},
		{ID: "2", At: vrpfss.LatLon(45.1, 2), Prices: &vrpfss.Prices{"diesel": 1.7, "gas card": 1.2}},
		{ID: "1#electricity", At: vrpfss.LatLon(45.3, 2), Prices: &vrpfss.Prices{"electricity": 0.5}, FillRate: vrpfss.Rate(150), Unattended: true},
	}, problemIn(t, text).Stations)

	text, _ = invoke(t, exitDone, "convert", fuelled, "--stations", saved(t, "today.csv", "id,lat,lon,diesel\n2,45.1,2,1.65\n"), "--fuel", "diesel")
	assert.Equal(t, &vrpfss.Prices{"diesel": 1.65, "gas card": 1.2}, problemIn(t, text).Stations[1].Prices)
}

func TestAListWithNoPricesNeedsOne(t *testing.T) {
	chargers := saved(t, "chargers.csv", "id,lat,lon,power\n1,45.3,2,150\n")
	_, notes := invoke(t, exitBadInput, "stations", chargers)
	assert.Contains(t, notes, "--price P")
	text, _ := invoke(t, exitDone, "stations", chargers, "--price", "0.5", "--json")
	assert.Regexp(t, `"price": 0.5,\s+"fill_rate": 150`, text)
	invoke(t, exitBadInput, "stations", chargers, "--price", "-1")
}
