package instance_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// fromFriday starts at 06:00 on Friday 13 March 2026, an hour ahead of UTC.
func fromFriday(unit vrpfss.TimeUnit) instance.SheetOptions {
	return instance.SheetOptions{StartTime: time.Date(2026, 3, 13, 6, 0, 0, 0, time.FixedZone("", 3600)), TimeUnit: unit}
}

func sheetOf(text string) instance.Sheet {
	return instance.Sheet{Name: "sheet.csv", Data: strings.NewReader(text)}
}

func TestAnOrdersDatesCountFromTheStart(t *testing.T) {
	for text, want := range map[string]string{
		"open,close\n2026-03-14 08:00,2026-03-14 12:00":        "&{26 30}",
		"open,close\n2026-03-14T07:00Z,2026-03-14T13:00+02:00": "&{26 30}",
		"delivery date,window\n14/03/2026,08:00-12:00":         "&{26 30}",
		"fecha,desde,hasta\n14.03.2026,8,12":                   "&{26 30}",
		"date\n14 Mar 2026":                                    "&{18 42}",
		"earliest,deadline\n2026-03-14,2026-03-15":             "&{18 66}",
		"window\n05:00-12:00":                                  "&{0 6}",
		"open,close\n8,12":                                     "&{8 12}",
		"order date,window\n2026-03-01,08:00-12:00":            "&{2 6}",
		"window\n08:00-12:00 y 14:00-18:00":                    "&{[{2 6} {8 12}] 0}",
	} {
		header, row, _ := strings.Cut(text, "\n")
		orders, err := instance.CustomerReader{SheetOptions: fromFriday("")}.Read(sheetOf("x,y," + header + "\n1,2," + row))
		if assert.NoError(t, err, text) {
			c := orders.Customers[0]
			assert.Equal(t, want, strings.Trim(fmt.Sprint(c.Window, c.Opening), " <nil>"), text)
		}
	}

	orders, err := instance.CustomerReader{SheetOptions: fromFriday(vrpfss.Minute)}.Read(sheetOf("x,y,service (h),release,window\n1,2,0.5,7:00,8:00-9:00"))
	require.NoError(t, err)
	c := orders.Customers[0]
	assert.Equal(t, []float64{30, 60, 120}, []float64{c.Service, c.Release, c.Window.Open})

	for text, want := range map[string]string{
		"date\n1,2,2026-03-12": "never opens: it closes before the start time", "date\n1,2,03/04/2026": "may have the day or the month first",
		"date\n1,2,2026-03-14\n1,2,soon": `"soon" in column "date" is not a date`,
	} {
		_, err = instance.CustomerReader{SheetOptions: fromFriday("")}.Read(sheetOf("x,y," + text))
		assert.ErrorContains(t, err, want)
	}
}

func TestOpeningHoursAreReadOrCounted(t *testing.T) {
	for _, heading := range []string{"Horario", "opening_hours"} {
		text := "id,x,y,price," + heading + "\na,1,1,1.5,L-D: 24H\nb,1,2,1.5,L-D: 07:00-22:00\nc,2,1,1.5,Sa 08:00-14:00; PH off\nd,2,2,1.5,sunrise-sunset\ne,3,1,1.5,\nf,3,2,1.5,off"
		list, err := instance.StationReader{SheetOptions: fromFriday("")}.Read(sheetOf(text))
		require.NoError(t, err)
		var openings []string
		for _, s := range list.Stations {
			openings = append(openings, fmt.Sprint(s.Opening))
		}
		assert.Equal(t, []string{"<nil>", "&{[{1 16}] 24}", "&{[{26 32}] 168}", "<nil>", "<nil>"}, openings)
		assert.Equal(t, instance.ClosedStation, list.Skipped[0].Cause)
		assert.Contains(t, list.Warnings[0], `cannot read the opening hours of 1 row (line 5), such as "sunrise-sunset"`)
		assert.Contains(t, list.Warnings[1], "public holidays are not known")

		list, err = instance.StationReader{}.Read(sheetOf(text))
		require.NoError(t, err)
		assert.Nil(t, list.Stations[1].Opening)
		assert.Contains(t, list.Warnings[0], "mean nothing without a start_time")
	}
}

func TestADateThatWasSavedAsItsNumberIsRefused(t *testing.T) {
	const text = "x,y,open,close\n1,2,46095.25,46095.5" // 14 March 2026
	_, err := instance.CustomerReader{SheetOptions: fromFriday("")}.Read(sheetOf(text))
	require.ErrorContains(t, err, `column "open" has 46095.25, which looks like a spreadsheet's number for a date`)

	_, err = instance.CustomerReader{SheetOptions: fromFriday(vrpfss.Second)}.Read(sheetOf(text))
	assert.NoError(t, err)
}
