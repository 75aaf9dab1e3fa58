package instance_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// offers returns each station's ID, price, prices and rate.
func offers(list *instance.PriceList) (lines []string) {
	for _, s := range list.Stations {
		line := fmt.Sprint(s.ID, " ", s.Price)
		if s.Prices != nil {
			line += fmt.Sprint(" ", *s.Prices)
		}
		if s.FillRate != nil {
			line += fmt.Sprint(" rate ", (*s.FillRate)[0].Rate)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestSeveralFuelsComeFromOneList(t *testing.T) {
	const (
		wide = "id,lat,lon,Gazole,GNL,E10\n1,45,2,1.6,,1.8\n2,45.1,2,1.7,1.2,\n3,45.2,2,,1.3,\n4,45.3,2,,,1.9\n"
		long = "id,lat,lon,fuel,price\n1,45,2,Gazole,1.6\n2,45.1,2,Gazole,1.7\n2,45.1,2,GNL,1.2\n3,45.2,2,GNL,1.3\n4,45.3,2,E10,1.9\n"
	)
	for _, text := range []string{wide, long} {
		list := priceList(t, instance.StationReader{Fuels: map[string]string{"card": "diesel", "lng": "", "hydrogen": ""}}, text)
		assert.Equal(t, []string{"1 0 map[card:1.6]", "2 0 map[card:1.7 lng:1.2]", "3 0 map[lng:1.3]"}, offers(list))
		assert.Equal(t, map[string]string{"card": "Gazole", "lng": "GNL"}, list.Fuels)
		assert.Contains(t, fmt.Sprint(list.Warnings), `there is no fuel "hydrogen"; there are: "G`)

		list = priceList(t, instance.StationReader{Fuel: "diesel", Fuels: map[string]string{"lng": ""}}, text)
		assert.Equal(t, []string{"1 1.6", "2 1.7 map[lng:1.2]", "3 0 map[lng:1.3]"}, offers(list))

		_, err := instance.StationReader{Fuels: map[string]string{"hydrogen": ""}}.Read(sheetsOf(text)...)
		require.ErrorContains(t, err, `there is no fuel "hydrogen"; there are: "G`)
	}
	list := priceList(t, instance.StationReader{Fuels: map[string]string{"diesel": "", "lng": ""}}, wide)
	require.Len(t, list.Skipped, 1, "only a row with neither is skipped")
	assert.Equal(t, 5, list.Skipped[0].Line)

	_, err := instance.StationReader{Fuels: map[string]string{"diesel": "", "lng": ""}}.Read(sheetsOf("lat,lon,price\n45,2,1.6\n")...)
	requireChoice(t, err, "Fuel", "diesel", "lng")
}

func TestAChargersPowerIsItsFillRate(t *testing.T) {
	const register = `Ladeeinrichtungs-ID;Status;Nennleistung Ladeeinrichtung [kW];Breitengrad;Längengrad;Nennleistung Stecker1;Nennleistung Stecker2
1;In Betrieb;300;48,1;9,1;150;150
2;In Betrieb;30;48,2;9,2;"22; 50";3,7
3;In Wartung;22;48,3;9,3;22;
4;In Betrieb;;48,4;9,4;;
5;In Betrieb;viel;48,5;9,5;11;
`
	reader := instance.StationReader{Price: vrpfss.Float(0.6)}
	list := priceList(t, reader, register)
	assert.Equal(t, []string{"1 0.6 rate 150", "2 0.6 rate 30", "4 0.6"}, offers(list))
	assert.Equal(t, []instance.SkipCause{instance.ClosedStation, instance.Unreadable}, []instance.SkipCause{list.Skipped[0].Cause, list.Skipped[1].Cause})
	assert.Contains(t, fmt.Sprint(list.Warnings), "no power is given in 1 row (line 5)")

	reader.TimeUnit = vrpfss.Minute
	assert.Equal(t, "1 0.6 rate 2.5", offers(priceList(t, reader, register))[0])
	assert.Equal(t, []string{"a 0.4 rate 22", "b 0.5 rate 7.4"},
		offers(priceList(t, instance.StationReader{}, "id,lat,lon,price per kWh,Power (W)\na,45,2,0.4,22000\nb,45.1,2,0.5,7.4 kW\n")))
}

func TestAChargerBesideAPumpIsAStationOfItsOwn(t *testing.T) {
	list := priceList(t, instance.StationReader{Fuels: map[string]string{"diesel": "", "electricity": ""}}, "id,lat,lon,diesel,Strom,kW\n1,45,2,1.6,0.5,300\n")
	assert.Equal(t, []string{"1 0 map[diesel:1.6]", "1#2 0 map[electricity:0.5] rate 300"}, offers(list))
}

func TestARegisterOfSeveralFuelsGivesOnlyTheOpenAndPublicOnesOfOne(t *testing.T) {
	const register = "Fuel Type Code,Status Code,Latitude,Longitude,ID,Access Code\n" +
		"ELEC,E,47,-122,1,public\nELEC,P,47.1,-122,2,public\nELEC,E,47.2,-122,3,private\nCNG,E,47.3,-122,4,public\n"
	list := priceList(t, instance.StationReader{Fuel: "electricity", Price: vrpfss.Float(0)}, register)
	assert.Equal(t, []string{"1 0"}, offers(list))
	assert.Contains(t, fmt.Sprint(list.Warnings), "no column gives the chargers' power")
}
