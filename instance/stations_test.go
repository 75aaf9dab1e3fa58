package instance_test

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

func sheetsOf(texts ...string) (sheets []instance.Sheet) {
	for i, text := range texts {
		sheets = append(sheets, instance.Sheet{Name: fmt.Sprintf("%c.csv", 'a'+i), Data: strings.NewReader(text)})
	}
	return sheets
}

func priceList(t *testing.T, reader instance.StationReader, texts ...string) *instance.PriceList {
	t.Helper()
	list, err := reader.Read(sheetsOf(texts...)...)
	require.NoError(t, err)
	return list
}

// stationLines gives each station as "id lat lon price".
func stationLines(list *instance.PriceList) (lines []string) {
	for _, s := range list.Stations {
		lines = append(lines, fmt.Sprint(s.ID, " ", s.At.Y, " ", s.At.X, " ", s.Price))
	}
	return lines
}

func skippedLines(r instance.Reading) (lines []string) {
	for _, s := range r.Skipped {
		lines = append(lines, fmt.Sprintf("%s:%d %s", s.File, s.Line, s.Cause))
	}
	return lines
}

func requireChoice(t *testing.T, err error, option string, choices ...string) {
	t.Helper()
	var choice *instance.ChoiceError
	require.ErrorAs(t, err, &choice)
	assert.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
	assert.Equal(t, option, choice.Option, err)
	assert.Equal(t, choices, choice.Choices)
}

// The headings follow each country's open data. The rows are made up.
//
//nolint:misspell // not English
func TestPriceListsOfManyCountries(t *testing.T) {
	for name, c := range map[string]struct {
		fuel  string
		files []string
		want  []string
		named string
	}{
		"France, a column for each fuel": {"diesel", []string{
			"id;latitude;longitude;Code postal;pop;Adresse;Ville;prix;geom;Prix Gazole mis à jour le;Prix Gazole;Prix E10 mis à jour le;Prix E10;Type rupture gazole\n" +
				`1001;4620100;519800;01000;R;1 rue Haute;Bourg;"[{""@nom"": ""Gazole""}]";46.201, 5.198;2025-03-04T10:00:00+01:00;1.659;2025-03-01T10:00:00+01:00;1.759;` + "\n" +
				"1002;4721000;-155000;44000;A;2 quai Bas;Nantes;;47.21, -1.55;2025-03-04T10:00:00+01:00;1.701;;;\n"},
			[]string{"1001 46.201 5.198 1.659", "1002 47.21 -1.55 1.701"}, "1 rue Haute, Bourg"},
		"France, a row for each fuel": {"Gazole", []string{
			"id;cp;adresse;ville;geom;prix_maj;prix_id;prix_valeur;prix_nom;com_code\n" +
				"1001;01000;1 rue Haute;Bourg;46.201,5.198;2025-03-04T10:00:00+01:00;1;1.659;Gazole;01053\n" +
				"1001;01000;1 rue Haute;Bourg;46.201,5.198;2025-03-04T10:00:00+01:00;5;1.759;E10;01053\n"},
			[]string{"1001 46.201 5.198 1.659"}, "1 rue Haute, Bourg"},
		"Germany, a log and a register": {"diesel", []string{
			"date,station_uuid,diesel,e5,e10,dieselchange,e5change,e10change\n" +
				"2025-03-04 06:00:08+01,aa-1,1.559,1.759,1.699,1,1,1\n2025-03-04 18:00:08+01,aa-1,1.609,1.759,1.699,1,0,0\n" +
				"2025-03-04 07:00:08+01,bb-2,1.629,1.779,0.000,1,1,0\n2025-03-04 07:00:08+01,cc-3,0.000,1.779,1.7,0,1,0\n",
			"uuid,name,brand,street,house_number,post_code,city,latitude,longitude,first_active,openingtimes_json\n" +
				"aa-1,Nord,ARAL,Weg,1,20095,Hamburg,53.55,10.0,2014-03-18 16:45:31+01,{}\nbb-2,Süd,JET,Allee,2,80331,München,48.14,11.58,2014-03-18 16:45:31+01,{}\n" +
				"cc-3,Ost,JET,Platz,2,10115,Berlin,52.5,13.4,2014-03-18 16:45:31+01,{}\n"},
			[]string{"aa-1 53.55 10 1.609", "bb-2 48.14 11.58 1.629"}, "Nord"},
		"Germany, a planner's": {"", []string{"Tankstelle;PLZ;Längengrad;Breitengrad;Dieselpreis (€/l)\nNord;20095;10,0;53,55;1,609 €\n"},
			[]string{"53.5500N10.0000E 53.55 10 1.609"}, "Nord"},
		"Portugal": {"gasoleo simples", []string{
			"Id;Nome;TipoPosto;Municipio;Preco;Marca;Combustivel;DataAtualizacao;Morada;CodPostal;Latitude;Longitude;Quantidade\n" +
				"7;Ponte;Outro;Porto;1,589 €;GALP;Gasóleo simples;2025-03-04 08:00;Rua A;4000-001;41.15;-8.61;2\n" +
				"7;Ponte;Outro;Porto;1,689 €;GALP;Gasóleo especial;2025-03-04 08:00;Rua A;4000-001;41.15;-8.61;2\n"},
			[]string{"7 41.15 -8.61 1.589"}, "Ponte"},
		"Austria": {"diesel", []string{
			"id,name,location.address,location.postalCode,location.latitude,location.longitude,open,prices.0.fuelType,prices.0.amount,prices.0.label\n" +
				"5,Ring,Ring 1,1010,48.2,16.37,true,DIE,1.549,Diesel\n5,Ring,Ring 1,1010,48.2,16.37,true,SUP,1.599,Super 95\n"},
			[]string{"5 48.2 16.37 1.549"}, "Ring"},
		"Queensland": {"Diesel", []string{
			"_id,SiteId,Site_Name,Site_Brand,Site_Post_Code,Site_Latitude,Site_Longitude,Fuel_Type,Price,TransactionDateutc\n" +
				"1,61,Creek,BP,4000,-27.47,153.02,Diesel,1899,13/03/2025 01:00\n2,61,Creek,BP,4000,-27.47,153.02,Diesel,1859,02/03/2025 01:00\n" +
				"3,61,Creek,BP,4000,-27.47,153.02,Premium Diesel,1999,14/03/2025 01:00\n4,62,Hill,BP,4810,-19.26,146.8,Diesel,1919,01/03/2025 01:00\n" +
				"5,63,Dry,BP,4810,-19.3,146.7,Diesel,9999,01/03/2025 01:00\n"},
			[]string{"61 -27.47 153.02 1899", "62 -19.26 146.8 1919"}, "Creek"},
		"Mexico": {"diésel", []string{
			"place_id,name,cre_id,x,y\n20,Sol,PL/1/EXP,-99.1332,19.4326\n21,Mar,PL/2/EXP,-103.3496,20.6597\n",
			"place_id,regular,premium,diesel\n20,23.5,25.4,25.99\n21,23.9,25.8,26.1\n"},
			[]string{"20 19.4326 -99.1332 25.99", "21 20.6597 -103.3496 26.1"}, "Sol"},
		"Argentina": {"gasoil grado 2", []string{
			"indice_tiempo,idempresa,cuit,empresa,direccion,localidad,idproducto,producto,idtipohorario,tipohorario,precio,fecha_vigencia,idempresabandera,empresabandera,latitud,longitud,geojson\n" +
				`2025-06,13,30-1-9,SUR SA,Av. Uno 1,LUJAN,19,Gas Oil Grado 2,2,Diurno,1338,2025-06-21 09:41:00,28,PUMA,-34.57,-59.1,"{""type"":""Point"",""coordinates"":[-59.1,-34.57]}"` + "\n" +
				"2025-06,13,30-1-9,SUR SA,Av. Uno 1,LUJAN,19,Gas Oil Grado 2,3,Nocturno,1350,2025-06-21 09:42:00,28,PUMA,-34.57,-59.1,\n" +
				"2025-06,13,30-1-9,SUR SA,Av. Uno 1,LUJAN,21,Gas Oil Grado 3,2,Diurno,1550,2025-06-21 09:41:00,28,PUMA,-34.57,-59.1,\n" +
				"2025-06,14,30-1-9,SUR SA,Av. Dos 2,PILAR,19,Gas Oil Grado 2,2,Diurno,1301.5,2025-06-21 09:41:00,28,PUMA,-34.45,-58.9,\n"},
			[]string{"13 -34.57 -59.1 1338", "14 -34.45 -58.9 1301.5"}, "PUMA, Av. Uno 1, LUJAN"},
		"Italy, in capitals": {"GASOLIO", []string{
			"Estrazione del 2025-09-01\nIDIMPIANTO|GESTORE|NOME IMPIANTO|LATITUDINE|LONGITUDINE\n007|\"ROSSI & C.|Uno|45.1|9.2\n",
			"Estrazione del 2025-09-01\nIDIMPIANTO|DESCCARBURANTE|PREZZO|ISSELF|DTCOMU\n7|Gasolio|1.649|1|28/08/2025 21:00:09\n" +
				"7|Gasolio|1.849|0|29/08/2025 21:00:09\n7|Gasolio Premium|1.549|1|29/08/2025 21:00:09\n"},
			[]string{"007 45.1 9.2 1.649"}, "Uno"},
		"Brazil, with coordinates added": {"S10", []string{
			"Revenda;CNPJ da Revenda;Numero Rua;Produto;Data da Coleta;Valor de Venda;Valor de Compra;Coordenadas\n" +
				"POSTO UM;01.002/0001-03;10;DIESEL S10;28/12/2023;6,19;5,50;-23,55, -46,63\nPOSTO UM;01.002/0001-03;10;DIESEL;28/12/2023;6,01;5,40;-23,55, -46,63\n"},
			[]string{"01.002/0001-03 -23.55 -46.63 6.19"}, "POSTO UM"},
		"Spain, with broken accents": {"Gasóleo A", []string{
			"R\uFFFDtulo;Longitud (WGS84);Latitud;Precio gas\uFFFDleo A;Precio gas\uFFFDleo B;% bioalcohol\nSOL;-3,7;40,4;1,459;1,059;5\n"},
			[]string{"40.4000N3.7000W 40.4 -3.7 1.459"}, "SOL"},
		"a plane": {"", []string{"id,name,x,y,price\ns1,One,10,250,2\ns2,Two,35.5,-4,3.5\n"}, []string{"s1 250 10 2", "s2 -4 35.5 3.5"}, "One"},
	} {
		t.Run(name, func(t *testing.T) {
			list := priceList(t, instance.StationReader{Fuel: c.fuel}, c.files...)
			assert.Equal(t, c.want, stationLines(list))
			assert.Equal(t, c.named, list.Stations[0].Name)
		})
	}
}

func TestWaysToWriteAPosition(t *testing.T) {
	for _, text := range []string{
		"lon;lat\n-3,75;40,5", "Latitude (°);Longitude (°)\n40.5°;−3.75°", "lat;lng\n40.5 N;3.75 W", "lat;long\n40°30'00\"N;3°45'W",
		"lat,lon\n40.5,-3.75", "coordinates\n40.5 -3.75", "GPS\n(40,5 / -3,75)", "lon/lat\n-3.75, 40.5", "LatLng\n40,5,-3,75",
		"geometry\nPOINT (-3.75 40.5)", "position\n3°45'W 40°30'N", "Ubicación\n40°30'00.0\"N 3°45'00.0\"W",
		"depot_lat;depot_lon;lat;lon\n1;1;40.5;-3.75",
	} {
		header, row, _ := strings.Cut(text, "\n")
		list, err := instance.StationReader{}.Read(sheetsOf("id;price;" + header + "\na;1.5;" + row)...)
		if assert.NoError(t, err, text) {
			assert.Equal(t, vrpfss.LatLon(40.5, -3.75), list.Stations[0].At, text)
		}
	}
}

func TestSwappedAndScaledPositions(t *testing.T) {
	var reader instance.StationReader
	list := priceList(t, reader, "id,lat,lon,price\na,151.2,-33.9,2\n")
	assert.Equal(t, []string{"a -33.9 151.2 2"}, stationLines(list))
	assert.Contains(t, list.Warnings[0], `column "lat" holds the longitudes`)

	const scaled = "id,lat,lon,price\na,4050000,-375000,2\n"
	_, err := reader.Read(sheetsOf(scaled)...)
	requireChoice(t, err, "PositionScale")
	reader.PositionScale = 1e-5
	assert.Equal(t, []string{"a 40.5 -3.75 2"}, stationLines(priceList(t, reader, scaled)))

	reader.SheetOptions = instance.SheetOptions{Near: vrpfss.LatLon(41, -3)}
	for _, text := range []string{"id;gps;price\na;-3.75, 40.5;2\n", "id,x,y,price\na,-3.75,40.5,2\n", "id,x,y,price\na,40.5,-3.75,2\n"} {
		list := priceList(t, reader, text)
		assert.Equal(t, vrpfss.LatLon(40.5, -3.75), list.Stations[0].At, text)
		assert.NotEmpty(t, list.Warnings)
	}
	_, err = reader.Read(sheetsOf("id,x,y,price\na,440000,4470000,2\n")...)
	assert.ErrorContains(t, err, "x and y are not degrees")
}

func TestPickingAFuel(t *testing.T) {
	const wide = "lat,lon,price.B7P,price.B7S,Precio biodiésel,Gasolina 95,Gasolina 95 Premium,price.HVO\n40,-3,1,2,3,4,5,\n"
	const long = "lat,lon,fuel,price\n40,-3,Diesel,1\n40,-3,Diesel+,2\n40,-3,Blue Diesel,3\n40,-3,Petrol,4\n41,-3,PETROL,4\n"
	for _, c := range []struct {
		text, fuel string
		price      float64
	}{
		{wide, "b7s", 2}, {wide, "biodiesel", 3}, {wide, "gasolina 95", 4}, {wide, "petrol 95", 4}, {wide, "premium", 5},
		{long, "diesel", 1}, {long, "Diesel+", 2}, {long, "blue", 3}, {long, "benzina", 4},
		{"lat,lon,price\n40,-3,6\n", "diesel", 6}, {"lat,lon,Prix du jour\n40,-3,6\n", "", 6}, {"lat,lon,€/l\n40,-3,6\n", "", 6},
		{"lat,lon,Fuel card,Price (incl. tax)\n40,-3,Blue,6\n41,-3,Red,7\n", "", 6},
	} {
		assert.Equal(t, c.price, priceList(t, instance.StationReader{Fuel: c.fuel}, c.text).Stations[0].Price, c.fuel)
	}
	everyColumn := []string{"price.B7P", "price.B7S", "Precio biodiésel", "Gasolina 95", "Gasolina 95 Premium"}
	for _, c := range []struct {
		text, fuel string
		choices    []string
	}{
		{wide, "", everyColumn}, {wide, "diesel", everyColumn[:2]}, {wide, "HVO", everyColumn}, {wide, "B7", everyColumn},
		{long, "", []string{"Blue Diesel", "Diesel", "Diesel+", "PETROL"}},
		{"lat,lon,Biodiesel price\n40,-3,1\n", "diesel", []string{"Biodiesel price"}},
		{"lat,lon,Diesel,Diesel Premium\n40,-3,,1.5\n", "diesel", []string{"Diesel Premium"}},
	} {
		_, err := instance.StationReader{Fuel: c.fuel}.Read(sheetsOf(c.text)...)
		requireChoice(t, err, "Fuel", c.choices...)
	}
}

func TestALogGivesTheLatestPrice(t *testing.T) {
	log := func(first, second string) string {
		return "name;lat;lon;price;date;time\nSol;40;-3;1.6;" + first + "\nSol;40;-3;1.5;" + second + "\n"
	}
	for _, text := range []string{
		log("2025-04-03", "2025-03-04"), log("01/04/2025", "13/03/2025"), log("04/01/2025", "03/13/2025"), log("05/04/2025", "03/02/2025"),
		log("03/04/2025;10:00", "03/04/2025;9:00"), log("45730", "45729"), log("2025-03-04", "unknown"),
		log("2025-03-04T10:00:00Z", "2025-03-04T10:30:00+01:00"),
	} {
		assert.Equal(t, []string{"40.0000N3.0000W 40 -3 1.6"}, stationLines(priceList(t, instance.StationReader{}, text)), text)
	}

	var reader instance.StationReader
	doubtful := log("03/04/2025", "04/03/2025")
	_, err := reader.Read(sheetsOf(doubtful)...)
	requireChoice(t, err, "DateOrder", "dmy", "mdy")
	reader.DateOrder = instance.MonthFirst
	assert.Equal(t, 1.5, priceList(t, reader, doubtful).Stations[0].Price)
}

func TestALogTakesAPositionFromAnotherRow(t *testing.T) {
	list := priceList(t, instance.StationReader{}, "id,lat,lon,price,date\na,,,1.6,2025-03-05\na,40,-3,1.5,2025-03-04\nb,,,1.5,2025-03-04\n")
	assert.Equal(t, []string{"a 40 -3 1.6"}, stationLines(list))
	assert.Equal(t, []string{"a.csv:4 no position"}, skippedLines(list.Reading))
}

func TestAFuelsRowsAreFoundHoweverItIsSpelt(t *testing.T) {
	list := priceList(t, instance.StationReader{Fuel: "gasoleo a"}, "lat,lon,fuel,price\n40,-3,Gasóleo A,1.5\n41,-3,GASOLEO-A,1.5\n42,-3,Gasóleo A+,1.5\n43,-3,,1.5\n")
	assert.Len(t, list.Stations, 2)
	assert.Equal(t, []string{"a.csv:5 no price"}, skippedLines(list.Reading))
}

func TestRepeatedIDs(t *testing.T) {
	list := priceList(t, instance.StationReader{}, "id,lat,lon,price\na,40,-3,1.6\na,40.001,-3,1.5\na,41,-3,1.7\n,42,-3,1.4\n,42,-3,1.3\n")
	assert.Equal(t, []string{"a 40 -3 1.5", "a#2 41 -3 1.7", "42.0000N3.0000W 42 -3 1.4", "42.0000N3.0000W#2 42 -3 1.3"}, stationLines(list))
	assert.Len(t, list.Warnings, 2)
}

func TestSkippedRowsAndHowToKeepThem(t *testing.T) {
	const text = "id,name,lat,lon,price,closed\n" +
		"a,A,51.5,-0.1,139.9,\nb,B,52.5,-1.9,141.9,no\nc,C,53.4,-2.2,137.9,\nd,D,53.8,-1.5,189.9,\n" +
		"e,E,51.4,-2.6,,\nf,F,,,140,\ng,G,51.4,-2.6,ask,\nh,H,514,-2.6,140,\ni,I, 9,51.4,-2.6,140,\n" +
		"j,J,51.4,-2.6,1.349,\nk,K,51.4,-2.6,1599,\nl,L,-55.86,-4.2,140,\nm,M,0,0,140,\nn,N,52,-1,140,yes\n"
	reader := instance.StationReader{PriceScale: 0.01}
	list := priceList(t, reader, text)
	assert.Equal(t, []string{"a 51.5 -0.1 1.399", "b 52.5 -1.9 1.419", "c 53.4 -2.2 1.379", "d 53.8 -1.5 1.899"}, stationLines(list))
	unusable := []string{"a.csv:6 no price", "a.csv:7 no position", "a.csv:8 no price", "a.csv:9 no position", "a.csv:10 no price"}
	assert.Equal(t, append(unusable, "a.csv:11 implausible price", "a.csv:12 implausible price",
		"a.csv:13 implausible position", "a.csv:14 implausible position", "a.csv:15 closed"), skippedLines(list.Reading))
	assert.Len(t, list.Warnings, 2)

	reader.KeepImplausible = true
	list = priceList(t, reader, text)
	assert.Equal(t, unusable, skippedLines(list.Reading))
	assert.Contains(t, list.Warnings[0], "kept 2 rows (the first is line 11)")
}

func TestUnquotedSeparatorsNeverShiftNumbers(t *testing.T) {
	list := priceList(t, instance.StationReader{}, "id,lat,lon,price,hours\na,40,4,3,7,1,5,24h\nb,40.4,3.7,1.5,Mon, Tue\n")
	assert.Equal(t, []string{"b 40.4 3.7 1.5"}, stationLines(list))
	assert.Equal(t, []string{"a.csv:2 unreadable"}, skippedLines(list.Reading))
}

func TestTotalIsABrandAndASum(t *testing.T) {
	list := priceList(t, instance.StationReader{}, "brand,lat,lon,price\nBP,40,1,1.5\nTotal,41,2,1.4\nTotal,81,3,2.9\n")
	assert.Len(t, list.Stations, 2)
	assert.Equal(t, []string{"a.csv:4 no position"}, skippedLines(list.Reading))
}

func TestIslandsStayAndLostSignsGo(t *testing.T) {
	var text strings.Builder
	text.WriteString("id,lat,lon,price\nsign,40.5,3.5,1.5\nlone,40.5,0.5,1.5\n")
	for i := range 400 {
		fmt.Fprintf(&text, "m%d,%.2f,%.2f,1.5\n", i, 40+float64(i/20)/10, -4.5+float64(i%20)/10)
	}
	for i := range 12 {
		fmt.Fprintf(&text, "i%d,28.%d,-15.5,1.1\n", i, i)
	}
	assert.Equal(t, []string{"a.csv:2 implausible position"}, skippedLines(priceList(t, instance.StationReader{}, text.String()).Reading))
}

func TestPricesInThousands(t *testing.T) {
	prices := func(cells ...string) string {
		text := "id;lat;lon;price\n"
		for i, cell := range cells {
			text += fmt.Sprintf("%d;-33;-70;%s\n", i, cell)
		}
		return text
	}
	var reader instance.StationReader
	assert.Equal(t, 1050.0, priceList(t, reader, prices("1.050", "998,50")).Stations[0].Price)
	assert.Equal(t, 1.459, priceList(t, reader, prices("1.459", "1,5", "1,479")).Stations[0].Price)
	assert.Equal(t, 1.459, priceList(t, reader, prices("1.459", "999", "1.479")).Stations[0].Price)

	_, err := reader.Read(sheetsOf(prices("1.050", "998", "989"))...)
	requireChoice(t, err, "DecimalMark", ".", ",")
	reader.DecimalMark = ','
	assert.Equal(t, 1050.0, priceList(t, reader, prices("1.050", "998", "989")).Stations[0].Price)

	damaged := prices("1329", "1509", "1.33", "1419")
	_, err = instance.StationReader{}.Read(sheetsOf(damaged)...)
	requireChoice(t, err, "PriceScale")
	assert.ErrorContains(t, err, "damaged")
	assert.Equal(t, []string{"0 -33 -70 1.329", "1 -33 -70 1.509", "3 -33 -70 1.419"}, stationLines(priceList(t, instance.StationReader{PriceScale: 0.001}, damaged)))
}

func TestAJoinAccountsForBothFiles(t *testing.T) {
	const places, prices = "id,lat,lon\n1,40,-3\n2,41,-3\n3,,\n1,42,-3\n", "station,price\n1.0,1.5\n3,1.5\n4,1.5\n"
	list := priceList(t, instance.StationReader{}, places, prices)
	assert.Equal(t, []string{"1 40 -3 1.5"}, stationLines(list))
	assert.Equal(t, []string{"a.csv:3 no price", "a.csv:4 no position", "a.csv:5 unreadable", "b.csv:3 no position", "b.csv:4 no position"}, skippedLines(list.Reading))

	_, err := instance.StationReader{}.Read(sheetsOf(places, "id,price\nx,1.5\n")...)
	assert.ErrorContains(t, err, "no column of ids has values in common")
}

func TestNamingColumns(t *testing.T) {
	const text = "Szélesség,Hosszúság,Ár,id\n47.5,19.05,612,7\n"
	var reader instance.StationReader
	_, err := reader.Read(sheetsOf(text)...)
	requireChoice(t, err, "Columns", "Szélesség", "Hosszúság", "Ár", "id")
	assert.ErrorContains(t, err, "no coordinates")

	reader.Columns = []instance.Column{
		{Role: instance.LatColumn, Header: "szelesseg"}, {Role: instance.LonColumn, Header: "2"},
		{Role: instance.PriceColumn, Header: "Ár"}, {Role: instance.IDColumn},
	}
	list := priceList(t, reader, text)
	assert.Equal(t, []string{"47.5000N19.0500E 47.5 19.05 612"}, stationLines(list))
	assert.Equal(t, []instance.Column{{"lat", "Szélesség", "a.csv"}, {"lon", "Hosszúság", "a.csv"}, {"price", "Ár", "a.csv"}}, list.Columns)
	assert.Equal(t, []string{"id"}, list.Unused)

	_, err = reader.Read(sheetsOf("lat,lon,price\n1,2,3\n")...)
	assert.ErrorContains(t, err, `there is no column "szelesseg"`)
	_, err = instance.StationReader{}.Read(sheetsOf("lat 1,lat 2,lon,price\n1,2,3,4\n")...)
	requireChoice(t, err, "Columns", "lat 1", "lat 2")
}

func TestKindsOfSheetError(t *testing.T) {
	for _, reader := range []instance.StationReader{
		{PriceScale: -1}, {SheetOptions: instance.SheetOptions{DecimalMark: 'x'}}, {SheetOptions: instance.SheetOptions{DateOrder: "ymd"}},
		{SheetOptions: instance.SheetOptions{Encoding: "klingon"}}, {SheetOptions: instance.SheetOptions{Columns: []instance.Column{{Role: instance.DemandColumn}}}},
	} {
		_, err := reader.Read(sheetsOf("lat,lon,price\n1,2,3\n")...)
		assert.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	}
	var reader instance.StationReader
	_, err := reader.Read()
	assert.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	_, err = reader.ReadFiles("testdata/no-such-file.csv")
	assert.ErrorIs(t, err, fs.ErrNotExist)
	_, err = reader.Read(instance.Sheet{Data: iotest.ErrReader(errors.New("broken"))})
	assert.NotErrorIs(t, err, vrpfss.ErrInvalidProblem)
	_, err = reader.Read(instance.Sheet{})
	assert.Error(t, err)
	_, err = reader.Read(sheetsOf("id,lat,lon,price\na,1,2,\nb,,,3\nc,1,,3\n")...)
	assert.ErrorContains(t, err, "no station is left after skipping 3 rows")
}
