package instance

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
)

const taggedShipments = `TYPE: PDPTW
DIMENSION: 3
VEHICLES: 3
CAPACITY: 20
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 2 3
PICKUP_AND_DELIVERY_SECTION
1 0 0 100 0 0 0
2 -7 30 40 5 3 0
3 7 10 20 5 0 2
EOF`

func TestLiAndLimsTasksBecomeShipments(t *testing.T) {
	for text, ids := range map[string][]string{testdataText(t, "lilim.txt"): {"0", "1", "2"}, taggedShipments: {"1", "2", "3"}} {
		assert.Equal(t, &vrpfss.Problem{
			Travel: vrpfss.Travel{Metric: vrpfss.Euclidean},
			Vehicles: []vrpfss.Vehicle{
				{ID: "truck", Count: 3, Capacity: vrpfss.Load{20}, CostPerDistance: 1, FixedCost: 1000, Shift: &vrpfss.Window{Close: 100}},
			},
			Depots: []vrpfss.Depot{{ID: ids[0], At: vrpfss.XY(0, 0)}},
			Customers: []vrpfss.Customer{
				{ID: ids[1], At: vrpfss.XY(3, 4), Service: 5, Window: &vrpfss.Window{Open: 30, Close: 40}},
				{ID: ids[2], At: vrpfss.XY(2, 3), Service: 5, Window: &vrpfss.Window{Open: 10, Close: 20}, Pickup: vrpfss.Load{7}, DeliverTo: ids[1]},
			},
		}, parsed(t, text))
	}
}

func TestBrokenShipmentsAreRefusedByLine(t *testing.T) {
	for _, c := range []struct{ old, with, want string }{
		{"5\t2\t0", "5\t3\t0", "line 3: task 1 names task 3, but the last is 2"},
		{"5\t2\t0", "5\t2\t2", "line 3: task 1 must name either"},
		{"5\t0\t1", "5\t0\t2", "line 3: task 1 names task 2, which does not name it in turn"},
		{"-7", "-6", "line 4: task 2 picks up 7, but its delivery has a demand of -6"},
		{"2\t2\t3", "5\t2\t3", "line 4: expected task 2, but found 5"},
		{"100\t0\t0\t0", "100\t0\t0\t1", "line 2: task 0 is a depot"},
	} {
		assert.ErrorContains(t, refusal(t, edited(t, testdataText(t, "lilim.txt"), c.old, c.with)), c.want)
	}
}
