package instance_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// Whatever a sheet holds, it gives places that are valid, or an error of the right kind.

func FuzzStationReader(f *testing.F) {
	f.Add("id;lat;lon;fuel;price;date;self;service\n1;40,5;-3;Diesel;1,459;03/04/2025;1;0:15\n1;40,5;-3;Diesel;1.5;4/3/25;0;\n", "", "diesel")
	f.Add("id,gps,name\n1,40°30'N 3°W,\"a\n2,POINT(1 2),b\n", "id,Diesel,E10 €/l\n1,1329,1.33\n2,1e3,\n", "e10")
	f.Add(`{"r":[{"id":1,"geo":{"lat":4,"lon":3},"currency":"EUR","prices":[{"fuel":"DI","price":"$1/gal","date":"2025-01-02"},{"fuel":"DI","price":-1}]}]}`, "", "di")
	f.Add("x y price\n1 2 3\nTotal 1 3\n", "", "")
	f.Fuzz(func(t *testing.T, first, second, fuel string) {
		sheets := sheetsOf(first, second)
		if second == "" {
			sheets = sheets[:1]
		}
		list, err := instance.StationReader{Fuel: fuel}.Read(sheets...)
		if err != nil {
			require.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
			return
		}
		require.NoError(t, problemAround(list.Stations[0].At, nil, list.Stations).Validate())
	})
}

func FuzzCustomerReader(f *testing.F) {
	f.Add("id,lat,lon,kg,m3,service min,window,penalty,trucks\n1,40.5,-3,\"1,200\",2,30,8h-12h,5,a;b\nTotal,,,1200\n", false)
	f.Add("name;x;y;demand;from;to\na;1;2;[1, 2];03/04/2025 8:00;2025-04-04 9:00\n;3;4;1|2;;\n", true)
	f.Add("lat (S),lon,E/W,kg,start date,from (UTC),to,tz,service (min)\n4,3,W,1,2025-03-04,0930,0000,Europe/Madrid,15:00\n4,3,E,=1,,1,3 pm,+01,#N/A\n", true)
	f.Add(`[{"coordinates":[3,4],"weight":2,"window":"8.30-12 Uhr; 2025-03-04 14:00-15:00"}]`, false)
	f.Fuzz(func(t *testing.T, text string, skip bool) {
		orders, err := instance.CustomerReader{SkipUnreadable: skip}.Read(sheetsOf(text)[0])
		if err != nil {
			require.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
			return
		}
		for i := range orders.Customers {
			orders.Customers[i].Vehicles = nil // only a fleet can vouch for them
		}
		require.NoError(t, problemAround(orders.Customers[0].At, orders.Customers, nil).Validate())
	})
}
