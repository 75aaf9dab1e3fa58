package instance_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func ordersIn(text string) (*instance.Orders, error) {
	return instance.CustomerReader{}.Read(sheetsOf(text)[0])
}

//nolint:misspell // not English
func TestOneOrderInSixLanguages(t *testing.T) {
	want := vrpfss.Customer{
		ID: "7", Name: "Sol", At: vrpfss.LatLon(40.5, -3.75), Demand: vrpfss.Load{1200, 2.5}, Service: 0.5,
		Window: &vrpfss.Window{Open: 8, Close: 12.5}, Vehicles: []string{"van", "rigid"}, SkipCost: vrpfss.Float(90),
	}
	for _, text := range []string{
		"id,name,lat,lon,demand_1,demand_2,service,open,close,vehicles,skip_cost\n7,Sol,40.5,-3.75,1200,2.5,0.5,8,12.5,van;rigid,90",
		"id;name;lat;lon;demand;service;window;vehicles;skip cost\n7.0;Sol;40.5;-3.75;[1200, 2.5];0:30;[8, 12.5];[\"van\", \"rigid\"];90",
		"Order No.,Customer ID,Customer Name,Volume (m³),Weight (kg),Latitude,Longitude,Service time (min),TW start,TW end,Allowed trucks,Penalty\n" +
			"7,C1,Sol,2.5,\"1,200\",40.5,-3.75,30,8:00 AM,12:30 PM,\"van, rigid\",$90",
		"Nº pedido;Cliente;Latitud;Longitud;Peso;Volumen;Tiempo de descarga;Franja horaria;Vehículos;Penalización\n7;Sol;40,5;-3,75;1.200;2,5;30 min;08:00 a 12:30;van|rigid;90 €",
		"Encomenda;Nome;Coordenadas;Peso (kg);Volume;Tempo de serviço (min);Início da janela;Fim da janela;Veículos;Multa\n7;Sol;40.5, -3.75;1200;2,5;30;08:00;12:30;van,rigid;90",
		"Commande;Client;Latitude;Longitude;Poids;Volume;Durée (min);Créneau;Véhicules;Pénalité\n7;Sol;40,5;-3,75;1 200;2,5;30;8h-12h30;van,rigid;90",
		"Auftragsnummer;Kunde;Breite;Länge;Gewicht;Volumen;Entladezeit (Min);Zeitfenster von;Zeitfenster bis;Fahrzeuge;Strafkosten\n7;Sol;40,5;-3,75;1.200,0;2,5;30;8:00;12:30;van,rigid;90",
		"Ordine;Ragione sociale;Latitudine;Longitudine;Peso;Volume;Sosta (minuti);Dalle;Alle;Mezzi;Penale\n7;Sol;40,5;-3,75;1200 kg;2,5;30;08:00;12:30;van,rigid;90",
	} {
		orders, err := ordersIn(text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, []vrpfss.Customer{want}, orders.Customers, text)
		}
	}
}

func TestOnlyPositionsAreNeeded(t *testing.T) {
	orders, err := ordersIn("name,x,y,notes,Ship to,Distance to depot\nSol,1,2,,17,5\nSol,3,4,ring\n,5,6,\n")
	require.NoError(t, err)
	assert.Equal(t, []vrpfss.Customer{
		{ID: "Sol", Name: "Sol", At: vrpfss.XY(1, 2)}, {ID: "Sol#2", Name: "Sol", At: vrpfss.XY(3, 4)}, {ID: "3", At: vrpfss.XY(5, 6)},
	}, orders.Customers)
	assert.Equal(t, []string{"notes", "Ship to", "Distance to depot"}, orders.Unused)
	assert.Contains(t, orders.Warnings[0], "no column looks like a demand")
}

func TestNoOrderIsDroppedQuietly(t *testing.T) {
	const text = "id,lat,lon,weight,from,to\n" +
		"a,40,-3,10 kg,8:00,9:00\nb,,,10,,\nc,40,-3,ten,,\nd,40,-3,,,\ne,40,-3,-1,,\nf,40,-3,2 t,,\n" +
		"g,40,-3,10,22:00,6:00\nh,40,-3,10,noon,\na,41,-3,10,,\ni,0,0,10,,\nj\nTotal,,,62,,\n"
	_, err := ordersIn(text)
	assert.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
	var faults vrpfss.Faults
	require.ErrorAs(t, err, &faults)
	want := []string{
		"a.csv:3: no position", `a.csv:4: "ten" in column "weight"`, `a.csv:5: column "weight" is empty`, `a.csv:6: "-1"`, "not in kg",
		"a.csv:8: the window closes at 6", `a.csv:9: "noon"`, "is on line 2 already", "(0, 0)", "a.csv:12: no position",
	}
	require.Len(t, faults, len(want))
	for i, f := range faults {
		assert.Contains(t, f.String(), want[i])
	}

	orders, err := instance.CustomerReader{SkipUnreadable: true}.Read(sheetsOf(text)[0])
	require.NoError(t, err)
	assert.Len(t, orders.Customers, 1)
	assert.Len(t, orders.Skipped, 11)
	assert.Contains(t, orders.Warnings, "a.csv: left out 11 rows, which no truck will serve")
}

func TestOrdersThatAreKeptWithAWarning(t *testing.T) {
	for text, want := range map[string]string{
		"lat,lon,kg\n40,-3,1\n41,-3,1\n41,-4,1\n-41,-3,1\n": "line 5: (-41, -3) is far from the other orders",
		"lat,lon,kg,window\n40,-3,1,mornings\n":             `column "window" is not read`,
		"lat,lon,kg,service\n40,-3,1,30\n":                  `gives 30 with no unit`,
	} {
		orders, err := ordersIn(text)
		require.NoError(t, err)
		assert.Empty(t, orders.Skipped)
		require.Len(t, orders.Warnings, 1)
		assert.Contains(t, orders.Warnings[0], want)
	}
}

func TestOneThousandOrOne(t *testing.T) {
	for rows, want := range map[string]float64{
		"40,5;-3;1.200":                1200,
		"40,5;-3;1,200":                1.2,
		"40.5;-3;1.200\n41;-3;2.5":     1.2,
		"40.5;-3;1.200\n41;-3;2,5":     1200,
		"40.5;-3;1,200\n41;-3;900":     1200,
		"40.5;-3;1.200\n41;-3;900":     0,
		"40.5;-3;1,200":                0,
		"40;-3;1.200":                  0,
		"40,5;-3;1,200\n41;-3;900":     0,
		"40,5;-3;1.200\n41;-3;1,234.5": 1.2,
	} {
		orders, err := ordersIn("lat;lon;weight\n" + rows)
		if want == 0 {
			requireChoice(t, err, "DecimalMark", ".", ",")
		} else if assert.NoError(t, err, rows) {
			assert.Equal(t, vrpfss.Load{want}, orders.Customers[0].Demand, rows)
		}
	}
}

func TestWindows(t *testing.T) {
	orders, err := ordersIn("lat,lon,kg,earliest,latest\n40,-3,1,2025-03-05 08:00,2025-03-06T10:00:00+01:00\n" +
		"40,-3,1,,2025-03-04 17:30\n40,-3,1,9:00,\n40,-3,1,,\n")
	require.NoError(t, err)
	var windows []*vrpfss.Window
	for _, c := range orders.Customers {
		windows = append(windows, c.Window)
	}
	assert.Equal(t, []*vrpfss.Window{{Open: 32, Close: 58}, {Close: 17.5}, {Open: 9, Close: 1e9}, nil}, windows)
	assert.Equal(t, []string{"a.csv: windows are in hours from the start of 4 March 2025; for a plan with dates, give a start_time"}, orders.Warnings)

	// On a plane the user's unit of time is not known, so nothing is converted.
	orders, err = ordersIn("CUST NO.,XCOORD.,YCOORD.,DEMAND,READY TIME,DUE DATE,SERVICE TIME (min)\n1,45,68,10,912,967,90\n")
	require.NoError(t, err)
	assert.Equal(t, vrpfss.Customer{ID: "1", At: vrpfss.XY(45, 68), Demand: vrpfss.Load{10}, Service: 90, Window: &vrpfss.Window{Open: 912, Close: 967}}, orders.Customers[0])
}

func TestEachReaderFindsItsWorksheet(t *testing.T) {
	book := testkit.Workbook{Worksheets: map[string]string{}, Formats: []string{"h:mm"}}
	fill := func(name string, rows ...[]any) instance.Sheet {
		if rows != nil {
			book.Worksheets[name] = testkit.Rows(rows...)
		}
		return sheetOf(book.Zip(t))
	}
	orders := [][]any{{"Order", "Lat", "Lon", "Tonnes", "Opens", "Closes"}, {7, 40.5, "-3,75", 1.125, testkit.Styled{Value: 8. / 24, Style: 1}, testkit.Styled{Value: 12.5 / 24, Style: 1}}}
	fill("Notes", []any{"Call the depot"})
	fill("Fuel", []any{"Station", "Lat", "Lon", "Diesel"}, []any{"Sol", 41, -3, 1.459})

	var reader instance.CustomerReader
	got, err := reader.Read(fill("Monday", orders...))
	require.NoError(t, err)
	want := []vrpfss.Customer{{ID: "7", At: vrpfss.LatLon(40.5, -3.75), Demand: vrpfss.Load{1.125}, Window: &vrpfss.Window{Open: 8, Close: 12.5}}}
	assert.Equal(t, want, got.Customers)

	list, err := instance.StationReader{}.Read(fill("Monday"))
	require.NoError(t, err)
	assert.Equal(t, []string{"41.0000N3.0000W 41 -3 1.459"}, stationLines(list))

	_, err = reader.Read(fill("Tuesday", orders...))
	requireChoice(t, err, "Worksheet", "Monday", "Tuesday")
	reader.Worksheet = "tuesday"
	got, err = reader.Read(fill("Tuesday"))
	require.NoError(t, err)
	assert.Equal(t, want, got.Customers)
}
