package network

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
)

func TestACurveIsTheLowerRateFromTheReserve(t *testing.T) {
	vehicle, station := &vrpfss.FillRate{{Rate: 8}, {Level: 80, Rate: 1}}, &vrpfss.FillRate{{Rate: 16}, {Level: 40, Rate: 8}, {Level: 60, Rate: 4}}
	c := newCurve(station, vehicle, 10)
	assert.Equal(t, Curve{{50, 0.125}, {70, 0.25}, {math.Inf(1), 1}}, c)
	assert.InDelta(t, 5+5+2, c.Time(10, 72), 0)
	assert.InDelta(t, 72, c.Level(10, 12), 0)
	assert.Nil(t, newCurve(nil, nil, 10))
	assert.Zero(t, Curve(nil).Time(0, 50))
}

func TestACurveCoversOnlyThoseThatAreNowhereQuicker(t *testing.T) {
	tapering, steady, slow := newCurve(&vrpfss.FillRate{{Rate: 8}, {Level: 80, Rate: 2}}, nil, 0), newCurve(vrpfss.Rate(4), nil, 0), newCurve(vrpfss.Rate(2), nil, 0)
	assert.Equal(t, []bool{false, false, true, true, false},
		[]bool{tapering.Covers(steady), steady.Covers(tapering), tapering.Covers(slow), Curve(nil).Covers(slow), tapering.Covers(nil)})
}
