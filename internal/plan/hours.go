package plan

import (
	"fmt"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/schedule"
)

// This file words what keeps an order from having a schedule, where its segment is on time.

// unscheduled tests an order for one request, on the direct roads.
func unscheduled(net *network.Network, k *network.Kind, order []network.Node) Obstacle {
	var s schedule.Scheduler
	agenda := net.DirectAgenda(k, order)
	noRoad := slices.ContainsFunc(agenda, func(v schedule.Visit) bool { return math.IsInf(v.Drive, 1) })
	if noRoad || s.Duration(k.Duty, agenda) < math.Inf(1) {
		return Obstacle{}
	}
	alone := slices.Clone(order)
	return Obstacle{Cause: vrpfss.OutOfTime, Proved: net.Metric && !s.Truncated, Reason: func() string {
		return fmt.Sprintf("on a trip for %s alone, %s", subject(net, alone), whyUnscheduled(net, k, alone))
	}}
}

// whyUnscheduled says whether the windows or the driver's hours are the cause, and where.
func whyUnscheduled(net *network.Network, k *network.Kind, order []network.Node) string {
	agenda, hours := net.DirectAgenda(k, order), k.Duty.Hours
	if why := whyLate(net, k, order, agenda, (*vrpfss.Hours)(nil).Resolved("")); why != "" {
		return "the windows do not fit together: " + why
	}
	var driving, work float64
	for i, v := range agenda {
		driving, work = driving+v.Drive, work+v.Work
		if span := min(hours.SpanBeforeBreak, hours.SpanBeforeRest); *hours.SpansLimitWork && v.Work > span+network.Slack {
			return fmt.Sprintf("the driver's hours rule it out: the work at %q takes %.6g, and may last %.6g with no pause", net.Place(order[i]).ID, v.Work, span)
		}
	}
	switch {
	case driving > hours.MaxDrive+network.Slack:
		return fmt.Sprintf("the driver's hours rule it out: %q would drive for %.6g, above its max_drive of %.6g", k.ID, driving, hours.MaxDrive)
	case driving+work > hours.MaxWork+network.Slack:
		return fmt.Sprintf("the driver's hours rule it out: %q would drive and work for %.6g, above its max_work of %.6g", k.ID, driving+work, hours.MaxWork)
	}
	if why := whyLate(net, k, order, agenda, hours); why != "" {
		return "the driver's hours make it late: with its breaks and rests, " + why
	}
	return fmt.Sprintf("the driver's hours leave %q no way to keep every window", k.ID)
}

// whyLate names the first deadline that an order misses under some hours, or is "".
func whyLate(net *network.Network, k *network.Kind, order []network.Node, agenda []schedule.Visit, hours vrpfss.Hours) string {
	terms := k.Duty.Terms
	terms.Longest, terms.Paid = math.Inf(1), true
	var s schedule.Scheduler
	rules := schedule.NewRules(hours, terms)
	for i := 1; i < len(order); i++ {
		arrival := s.Finish(rules, append(agenda[:i:i], schedule.Visit{Drive: agenda[i].Drive, Latest: math.Inf(1)}))
		switch closes := agenda[i].Latest; {
		case math.IsInf(arrival, 1) && i > 1 && s.Finish(rules, append(agenda[:i:i], schedule.Visit{Latest: math.Inf(1)})) > math.MaxFloat64:
			return fmt.Sprintf("%q cannot do the work at %q before that closes", k.ID, net.Place(order[i-1]).ID)
		case math.IsInf(arrival, 1):
			return fmt.Sprintf("%q cannot drive the %.6g from %q", k.ID, agenda[i].Drive, net.Place(order[i-1]).ID)
		case arrival <= closes+network.Slack:
		case i == len(order)-1:
			return fmt.Sprintf("%q cannot finish before %s, and its shift ends at %s", k.ID, when(net, arrival), when(net, closes))
		default:
			return fmt.Sprintf("%q cannot be at %q before %s, and that closes at %s", k.ID, net.Place(order[i]).ID, when(net, arrival), when(net, closes))
		}
	}
	if duration := s.Duration(rules, agenda); duration > k.Longest+network.Slack && !math.IsInf(duration, 1) {
		return fmt.Sprintf("the route takes %.6g, and one of %q may last %.6g", duration, k.ID, k.Longest)
	}
	return ""
}

// when words a time, as a date if the problem has a start.
func when(net *network.Network, t float64) string {
	if date := net.Problem.Date(t); !date.IsZero() {
		return date.Format("Mon 2 Jan 15:04")
	}
	return fmt.Sprintf("%.6g", t)
}
