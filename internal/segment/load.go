package segment

// Load is a load segment, in one dimension and within one trip. The zero value is a run of visits
// that move no goods.
type Load struct {
	// Initial is what the run needs on board when it starts.
	Initial float64
	// Delta is by how much the run changes the load.
	Delta float64
	// Peak is the most on board, if the run starts with Initial.
	Peak float64
}

// Delivery returns the segment of a visit that unloads goods from the depot.
func Delivery(demand float64) Load { return Load{Initial: demand, Delta: -demand, Peak: demand} }

// Visit returns the segment of a visit that unloads goods from the depot, and then changes
// the load by what it picks up, less any shipment that it receives.
func Visit(demand, change float64) Load {
	return Load{Initial: demand, Delta: change - demand, Peak: max(demand, change)}
}

// Carrying returns the segment of leaving a depot with shipments still on board.
func Carrying(shipments float64) Load { return Load{Initial: shipments, Peak: shipments} }

// Concat returns the segment of a followed by b.
func (a Load) Concat(b Load) Load {
	peak := a.Peak + b.Initial // b's goods ride through a
	if later := a.Initial + a.Delta + b.Peak; later > peak {
		peak = later
	}
	return Load{Initial: a.Initial + b.Initial, Delta: a.Delta + b.Delta, Peak: peak}
}

// Excess returns by how much the peak passes a capacity, or zero.
func (a Load) Excess(capacity float64) float64 {
	if excess := a.Peak - capacity; excess > Slack {
		return excess
	}
	return 0
}
