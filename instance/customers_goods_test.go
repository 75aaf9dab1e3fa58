package instance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

func TestPickupsAreToldFromDeliveries(t *testing.T) {
	type load = vrpfss.Load
	for text, want := range map[string][2]load{
		"Pickup quantity,Delivery quantity\n1,5":                   {{5}, {1}},
		"delivery,pickup\n5,1":                                     {{5}, {1}},
		"demand,pick-up\n,1":                                       {nil, {1}},
		"returns (kg),pallets,weight,pallets to collect\n1,2,3,4":  {{3, 2}, {1, 4}},
		"weight,volume,pickup volume\n5,6,1":                       {{5, 6}, {0, 1}},
		"Peso entrega,Peso recogida\n5,1":                          {{5}, {1}},
		"type,quantity\nPickup,1":                                  {nil, {1}},
		"pickup time,pickup id,pickup address,demand\n8:00,7,12,5": {{5}, nil},
	} {
		header, row, _ := strings.Cut(text, "\n")
		orders, err := ordersIn("id,x,y," + header + "\na,1,2," + row)
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, [2]load{orders.Customers[0].Demand, orders.Customers[0].Pickup}, text)
		}
	}
	_, err := ordersIn("x,y,pallets,pickup kg\n1,2,3,4")
	assert.ErrorContains(t, err, `"pickup kg" match no dimension`)
}

func TestAShipmentOnTwoRows(t *testing.T) {
	for _, text := range []string{
		"id,x,y,pickup,deliver_to,release\n1,1,2,6,2,7:30\n2,3,4,,,",
		"id,x,y,type,weight,Deliver to,Released at\n1,1,2,pickup,6,2,7:30\n2,3,4,delivery,6,,",
	} {
		orders, err := ordersIn(text)
		require.NoError(t, err, text)
		assert.Equal(t, vrpfss.Customer{ID: "1", At: vrpfss.XY(1, 2), Pickup: vrpfss.Load{6}, DeliverTo: "2", Release: 7.5}, orders.Customers[0], text)
		assert.Empty(t, orders.Customers[1].Demand, text)
	}
}

func TestAnUnreadableRowTakesTheOtherEndOfItsShipmentAlong(t *testing.T) {
	for _, rows := range []string{"a,1,2,lots,b\nb,3,4,,", "a,1,2,6,b\nb,,4,,"} {
		text := "id,x,y,pickup,deliver_to\n" + rows + "\nc,5,6,7,d\nd,7,8,,\ne,9,9,1,"
		orders, err := instance.CustomerReader{SkipUnreadable: true}.Read(instance.Sheet{Name: "orders.csv", Data: strings.NewReader(text)})
		require.NoError(t, err, rows)
		assert.Len(t, orders.Customers, 3, rows)
		assert.Contains(t, fmt.Sprint(orders.Skipped), "the other end of its shipment", rows)
	}
}

func TestAShipmentOnOneRow(t *testing.T) {
	want := []vrpfss.Customer{
		{
			ID: "7-pickup", Name: "Mill", At: vrpfss.LatLon(40.5, -3.75), Pickup: vrpfss.Load{600}, DeliverTo: "7-delivery", Service: 0.5,
			Window: &vrpfss.Window{Open: 8, Close: 10},
		},
		{ID: "7-delivery", Name: "Shop", At: vrpfss.LatLon(41.5, -2.25), Service: 0.25, Window: &vrpfss.Window{Open: 12, Close: 15}},
	}
	const (
		apart    = "\n7,Mill,40.5,-3.75,8:00,10:00,30,Shop,41.5,-2.25,12:00,15:00,15,600"
		together = "\n7;Mill;40.5, -3.75;8:00-10:00;0:30;Shop;41.5, -2.25;12:00-15:00;0:15;600"
	)
	for _, text := range []string{
		"id,from_name,from_lat,from_lon,from_open,from_close,from_service_min,to_name,to_lat,to_lon,to_open,to_close,to_service_min,weight" + apart,
		"id,From,Lat from,Lon from,From: earliest,From: latest,Loading (min),To,Lat to,Lon to,To: earliest,To: latest,Unloading (min),kg" + apart,
		"Order,Shipper,Pickup latitude,Pickup longitude,Pickup from,Pickup to,Pickup service (min)," +
			"Consignee,Delivery latitude,Delivery longitude,Delivery from,Delivery to,Delivery service (min),Pickup weight" + apart,
		"Job;Origin name;Origin;Origin window;Origin service;Destination name;Destination;Drop-off window;Drop-off service;Pallets" + together,
		"Pedido;Origen;Coordenadas origen;Franja recogida;Servicio origen;Destino;Coordenadas destino;Franja entrega;Descarga;Peso" + together,
	} {
		orders, err := ordersIn(text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, orders.Customers, text)
			assert.Empty(t, orders.Unused, text)
		}
	}
}

func TestTheEndsOfAShipmentShareItsDatesAndItsTerms(t *testing.T) {
	orders, err := ordersIn("from x,from y,from close,to x,to y,to close,service,qty,skip cost,vehicles\n" +
		"1,2,2026-03-04 09:00,3,4,2026-03-05 09:00,1,6,90,van\n,,,5,6,,1,7,,\n8,9,,,,,1,8,,")
	require.NoError(t, err)
	c := orders.Customers
	require.Len(t, c, 4)
	assert.Equal(t, []float64{9, 33, 1, 1, 90}, []float64{c[0].Window.Close, c[1].Window.Close, c[0].Service, c[1].Service, *c[0].SkipCost + *c[1].SkipCost})
	assert.Equal(t, [][]string{{"van"}, {"van"}}, [][]string{c[0].Vehicles, c[1].Vehicles})
	assert.Equal(t, []vrpfss.Load{{7}, nil, nil, {8}}, []vrpfss.Load{c[2].Demand, c[2].Pickup, c[3].Demand, c[3].Pickup})
	assert.Contains(t, fmt.Sprint(orders.Warnings), `"service" does not say which end`)
	assert.Contains(t, fmt.Sprint(orders.Warnings), "one end has no position in 2 rows")
}

func TestTheEndsOfAShipmentCanBeNamed(t *testing.T) {
	var reader instance.CustomerReader
	for role, header := range map[instance.Role]string{
		instance.XColumn.From(): "a", instance.YColumn.From(): "b", instance.XColumn.To(): "c", instance.YColumn.To(): "d", instance.CloseColumn.To(): "e",
	} {
		reader.Columns = append(reader.Columns, instance.Column{Role: role, Header: header})
	}
	orders, err := reader.Read(sheetsOf("a,b,c,d,e,demand\n1,2,3,4,5,6")[0])
	require.NoError(t, err)
	assert.Equal(t, []vrpfss.Customer{
		{ID: "1-pickup", At: vrpfss.XY(1, 2), Pickup: vrpfss.Load{6}, DeliverTo: "1-delivery"},
		{ID: "1-delivery", At: vrpfss.XY(3, 4), Window: &vrpfss.Window{Close: 5}},
	}, orders.Customers)
}
