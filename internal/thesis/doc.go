// Package thesis holds the methods that lay out routes first and think of fuel
// afterwards: exact refuelling, the thesis's greedy algorithm and local search,
// and a driver who pays no heed to prices.
//
// They differ only in how they refuel. All take their orders of customers from
// [Job.Orders], and all mend in the same way the orders that cannot be driven.
package thesis

import "github.com/vrpfss/vrpfss/internal/network"

type node = network.Node

const slack = network.Slack
