package instance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// withColumns returns a sheet of orders with more columns, given as lines between bars.
func withColumns(lines string) string {
	header, rows, _ := strings.Cut(lines, "|")
	return "lat;lon;kg;" + header + "\n40.5;-3.5;1;" + strings.ReplaceAll(rows, "|", "\n40.6;-3.5;1;")
}

func windowsOf(orders *instance.Orders) string {
	var texts []string
	for _, c := range orders.Customers {
		switch {
		case c.Opening != nil:
			texts = append(texts, fmt.Sprint(c.Opening.Windows))
		case c.Window != nil:
			texts = append(texts, fmt.Sprint(c.Window.Open, "-", c.Window.Close))
		default:
			texts = append(texts, "none")
		}
	}
	return strings.Join(texts, " ")
}

func TestWaysToWriteAWindow(t *testing.T) {
	for lines, want := range map[string]string{
		"window|1-3pm|11-1 PM|9-5 p.m.|9am-5|9.30-2.15pm|10am-noon|6-12am|12-2pm": "13-15 11-13 9-17 9-17 9.5-14.25 10-12 18-24 12-14",
		"from;to|1:30;3 pm":                              "13.5-15",
		"from;to|0800;1200|0930;0000":                    "8-12 9.5-24",
		"from;to|800;1200|930;1700":                      "8-12 9.5-17",
		"window|0800-1230|0930h-1700h":                   "8-12.5 9.5-17",
		"from (hhmm);to (hhmm)|100;230":                  "1-2.5",
		"from (min);to (min)|600;900":                    "10-15",
		"from;to|120;150":                                "120-150",
		"von;bis|8.30;12.00|9,15;17,45":                  "8.5-12 9.25-17.75",
		"from;to|8.25;12.5|9.75;17":                      "8.25-12.5 9.75-17",
		"from (h);to (h)|8.30;12.45":                     "8.3-12.45",
		"Zeitfenster|9.15 - 17.45 Uhr|von 8 bis 12 Uhr":  "9.25-17.75 8-12",
		"window|8-12, 14-18|8時30分～12時":                   "[{8 12} {14 18}] 8.5-12",
		"from;to|18:00;00:00|00:00;00:00|;midnight|18;0": "18-24 0-24 0-24 18-24",
		"Not before;Deliver by|09:00;12:00":              "9-12",
		"No earlier than;No later than|9;12":             "9-12",
		"Deliver after;Deliver before|9;12":              "9-12",
		"first_visit_tm;last_visit_tm|09:00;12:00":       "9-12",
		"time min;time max|9;12":                         "9-12",

		"date;from;to|2025-03-04;8:00;12:00|2025-03-05;;|2025-03-05;;9:00":                      "8-12 24-48 24-33",
		"start date;start time;end date;end time|2025-03-04;22:00;2025-03-05;06:00":             "22-30",
		"due date;window|2025-03-04;8:00-9:00|2025-03-05;8:00-9:00":                             "8-9 32-33",
		"from;to|2025-03-04 8:00;9:00|2025-03-05 8:00;9:00":                                     "8-9 32-33",
		"window|2025-03-04 08:00-12:00|2025-03-05T08:00/2025-03-06T09:00":                       "8-12 32-57",
		"deadline|2025-03-04 00:00:00|2025-03-05 00:00:00":                                      "0-24 0-48",
		"from;to|2025-03-04 00:00;2025-03-05 00:00":                                             "0-24",
		"from;to|2025-03-04T07:00Z;2025-03-04T11:00Z|2025-03-04 08:00 CET;2025-03-04 06:00 EST": "8-12 8-12",
		"date;from;to;time zone|2025-07-04;8:00;9:00;Europe/Lisbon|2025-07-04;8:00;9:00;UTC+2":  "9-10 8-9",

		"Time to customer;End customer;Ordered by;Travel time to|5;4711;7;3": "none",
		"Invoice due;Last delivery time|2025-03-04 10:00;09:00":              "none",
	} {
		orders, err := ordersIn(withColumns(lines))
		if assert.NoError(t, err, lines) {
			assert.Equal(t, want, windowsOf(orders), lines)
		}
	}

	orders, err := instance.CustomerReader{SheetOptions: fromFriday("")}.Read(sheetOf(withColumns("from (UTC);to (UTC)|07:00;08:00")))
	require.NoError(t, err)
	assert.Equal(t, "2-3", windowsOf(orders))
}

func TestWaysToWriteAServiceTime(t *testing.T) {
	for lines, minutes := range map[string]float64{
		"service (min)|15:00": 15, "service (min)|0:30|0:45|1:00": 30, "service (mm:ss)|0:30": 0.5, "service (h:mm)|1:30": 90,
		"service|0:15:30": 15.5, "service|5m 30s": 5.5, "service|PT1H": 60,
	} {
		orders, err := ordersIn(withColumns(lines))
		if assert.NoError(t, err, lines) {
			assert.InDelta(t, minutes/60, orders.Customers[0].Service, 1e-12, lines)
		}
	}
}

func TestAHeadingIsTakenOnItsWholeMeaning(t *testing.T) {
	for heading, optional := range map[string]bool{
		"Penalty (EUR)": true, "Penalty if not delivered": true, "Drop penalty": true, "Skip": false,
		"Late penalty": false, "Penalty per hour": false, "Penalty per unit": false, "Damage penalty": false,
		"Weight limit": false, "Max weight": false, "Delivery charge": false, "Volume discount": false,
	} {
		orders, err := ordersIn(withColumns(heading + "|1"))
		require.NoError(t, err, heading)
		assert.Equal(t, optional, orders.Customers[0].SkipCost != nil, heading)
		assert.Equal(t, vrpfss.Load{1}, orders.Customers[0].Demand, heading)
	}
}

func TestAnUnusedColumnThatMayMatterIsNamed(t *testing.T) {
	for lines, warned := range map[string]bool{
		"Godziny|8:00-12:00": true, "Cartons|12": true, "Status|new|ready": true, "Stage|open|cancelled": true, "Termin|2025-03-04": true, "Unit|kg|lb": true,
		"Notes|ring twice": false, "Phone|600123456": false, "Order date|2025-03-04": false, "Postcode|28001": false,
	} {
		orders, err := ordersIn(withColumns(lines))
		require.NoError(t, err, lines)
		assert.Equal(t, warned, strings.Contains(fmt.Sprint(orders.Warnings), "is not read, though it may matter"), lines)
	}
}

func TestRowsAndCellsThatAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"name,lat,lon,kg\nShop,40,-3,5\nBar,41,-3,7\nTotal Tools,,,3": "a.csv:4: no position",
		"name,lat,lon,kg\nShop,40,-3,5\nBar,41,-3,7\nTotal,,,3":       "a.csv:4: no position",
		"40.1,-3.5,Shop\n40.2,-3.6,Bar":                               "there is no header row",
		"lat,lon,weight (kg)\n40,-3,2 t\n41,-3,500":                   "is not in kg",
		withColumns("to|12:00|#N/A"):                                  "the error value #N/A",
		withColumns("vehicles|van|#¡REF!"):                            "the error value #¡REF!",
		withColumns("to|=A1+1"):                                       "never computed",
		withColumns("from;to|0800;1200|0975;1300"):                    `"0975" in column "from" is not a time`,
		withColumns("from;to|0800;1 200|0900;1300"):                   `"1 200" in column "to" is not a time`,
		withColumns("to|2025-03-04 08:00 CST"):                        "in a zone that is known",
	} {
		_, err := ordersIn(text)
		assert.ErrorContains(t, err, want)
	}
}

func TestWestAndSouthWrittenAsLetters(t *testing.T) {
	for _, text := range []string{
		"Latitude (S),Longitude (W)\n33.5,70.5", "Latitud Sur,Longitud Oeste\n-33.5,-70.5", "lat,N/S,lon,E/W\n33.5,S,70.5,W",
		"lat,lat_dir,lon,lon_dir\n33.5,South,70.5,O\n40,North,2,E", "lat,lon\n33.5 South,W70.5", "lat (S),lon (W)\n33.5 S,70.5 W",
	} {
		orders, err := ordersIn(text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, vrpfss.LatLon(-33.5, -70.5), orders.Customers[0].At, text)
		}
	}
	_, err := ordersIn("lat,lat_dir,lon,lon_dir\n33.5,S,70.5,O")
	assert.ErrorContains(t, err, "position", "O alone may be oeste or Ost")
}

func TestAWorkbookReadsAsItsCSVDoes(t *testing.T) {
	type styled = testkit.Styled
	book := testkit.Workbook{Formats: []string{"00000", `0 "min"`, "dd/mm/yyyy"}, Worksheets: map[string]string{"S": testkit.Rows(
		[]any{"id", "lat", "lon", "kg", "service", "deadline"},
		[]any{styled{Value: 123, Style: 1}, 40.5, -3.5, 1, styled{Value: 30, Style: 2}, styled{Value: 45720, Style: 3}},
	) + `<row hidden="1"><c><v>1.2345678E7</v></c><c><v>41.0</v></c><c><v>-3</v></c><c><v>2</v></c></row>`}}
	got, err := ordersIn(book.Zip(t))
	require.NoError(t, err)
	want, err := ordersIn("id,lat,lon,kg,service,deadline\n00123,40.5,-3.5,1,30 min,2025-03-04\n12345678,41,-3,2")
	require.NoError(t, err)
	assert.Equal(t, want.Customers, got.Customers)
	assert.Equal(t, "0-24 none", windowsOf(got))
	assert.Contains(t, fmt.Sprint(got.Warnings), "hidden")
}
