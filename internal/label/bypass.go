package label

import "github.com/vrpfss/vrpfss/internal/label/fuel"

// bypass trims the labels at a station by others that drive past it.
//
// Where the triangle inequality holds, driving past a station is no better than driving straight on. So
// in the relaxation a label is of no use at the levels that a passing one holds more cheaply. That leaves a
// dear station only the top of the tank, which the bounds then rule out.
type bypass struct {
	ext *extension
	// from holds the rivals, where they leave from: the start of the leg, and its corridor.
	from []vertex
	// passing holds them as they pass the last station that was asked about.
	station node
	passing []fuel.Label
}

// bypassGain is by how much a rival has to be cheaper. Two that tie could each rule out the other.
const bypassGain = 1e-6

// newBypass returns nil if a rival might not be able to go on as the label would.
func (e *extension) newBypass(corridor []vertex) *bypass {
	if !e.net.Metric || e.belowReserve || e.exact.farthest != nil {
		return nil
	}
	return &bypass{ext: e, from: append(corridor, vertex{station: e.from, labels: e.departed})}
}

// trim reports whether the rivals leave a label any level.
func (b *bypass) trim(l *fuel.Label, station node) bool {
	if b == nil {
		return true
	}
	if b.station != station {
		b.driveTo(station)
	}
	// A label is trimmed only at its ends, so one rival can make way for another.
	for {
		before := l.Extra
		for i := range b.passing {
			if !l.Trim(&b.passing[i], true) {
				return false
			}
		}
		if l.Extra > before-slack {
			return true
		}
	}
}

func (b *bypass) driveTo(station node) {
	e := b.ext
	b.station, b.passing = station, b.passing[:0]
	for i := range b.from {
		distance := e.road(b.from[i].station, station).Distance
		for _, l := range b.from[i].labels {
			if past, ok := l.Drive(distance*e.burn, distance*e.rate(0)+bypassGain); ok {
				b.passing = append(b.passing, past)
			}
		}
	}
}
