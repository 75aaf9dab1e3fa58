package instance_test

import (
	"errors"
	"fmt"
	"strings"

	"github.com/vrpfss/vrpfss/instance"
)

const downloadedPrices = `Precios del 3 de marzo
Código;Rótulo;Longitud;Latitud;Precio gasóleo A;Precio gasolina 95
1;Norte;-3,70;40,52;1,459;1,599
2;Sur;-3,71;40,31;;1,579
`

func ExampleStationReader() {
	sheet := instance.Sheet{Name: "precios.csv", Data: strings.NewReader(downloadedPrices)}
	list, err := instance.StationReader{Fuel: "gasoleo a"}.Read(sheet)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, s := range list.Stations {
		fmt.Println(s.Name, s.At.Lat(), s.At.Lon(), s.Price)
	}
	for _, row := range list.Skipped {
		fmt.Printf("line %d: %s\n", row.Line, row.Reason)
	}
	// Output:
	// Norte 40.52 -3.7 1.459
	// line 4: no price
}

func ExampleChoiceError() {
	_, err := instance.StationReader{}.Read(instance.Sheet{Data: strings.NewReader(downloadedPrices)})
	if choice := (*instance.ChoiceError)(nil); errors.As(err, &choice) {
		fmt.Printf("set %s to one of %q\n", choice.Option, choice.Choices)
	}
	// Output: set Fuel to one of ["Precio gasóleo A" "Precio gasolina 95"]
}

func ExampleCustomerReader() {
	const sheet = `Order,Customer,Lat,Lon,Weight (kg),Pallets,Service (min),Window
1001,Bakery,40.42,-3.70,1200,2,15,08:00-10:30
`
	orders, err := instance.CustomerReader{}.Read(instance.Sheet{Name: "orders.csv", Data: strings.NewReader(sheet)})
	if err != nil {
		fmt.Println(err)
		return
	}
	c := orders.Customers[0]
	fmt.Println(c.ID, c.Name, c.Demand, c.Service, *c.Window)
	// Output: 1001 Bakery [1200 2] 0.25 {8 10.5}
}
