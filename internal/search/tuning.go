package search

// One set of settings serves every problem. Costs among them are multiples of
// the problem's own scale. Changing any changes seeded results, so measure it on
// every benchmark set.

// Ruin and recreate.
const (
	meanRemoved = 10.0 // customers in a step
	maxString   = 10.0 // customers cut from one route
	spareMore   = 0.9  // the chance that the run spared inside a string grows

	blink         = 0.01 // the usual chance of overlooking a position
	noiseChance   = 0.2  // the share of steps that overlook far more, where fuel matters
	noiseBlink    = 0.4  // the most that they overlook
	openChance    = 0.05 // that a step starts a new route
	reverseChance = 0.1  // that a step turns a route around

	fewRoutes = 12 // up to this many, a customer is tried on all of them
	nearby    = 30 // otherwise, on those of this many neighbours

	// The margin follows a high quantile of the surprises in pricing.
	marginUp, marginDown = 0.1, 0.005

	hottest, coldest = 1.5, 0.04
	withinCapacity   = 0.8 // the share of the time that the plan should be
	poolFrom         = 0.1 // how far into a cooling routes are worth pooling
)

// The walk.
const (
	walkStrings, walkString = 3, 8 // the most strings in a step, and the most stops in one

	dropElsewhere = 0.05 // the chance that a station outside the string goes too
	walkReverse   = 0.25 // that a trail is turned around
	plantChance   = 0.1  // that it gets a random station

	// In each step, missing fuel has a random price between these multiples of the
	// going one, and all fuel a surcharge of up to maxThrift times it.
	leastScarce, mostScarce, maxThrift = 0.5, 3.0, 0.3

	// Each walk starts at a random temperature, up to walkRange times walkHottest.
	walkHottest, walkRange, walkColdest = 0.4, 3.0, 0.06
	// The shares of the time that the plan should have fuel enough, and room enough.
	walkFuelled, walkWithin = 0.9, 0.4
	walkPoolFrom            = 0.2
)

// Rounds and workers.
const (
	firstPenalty = 30.0 // on overload: high, as a large plan is slow to recover
	penaltyRate  = 0.05 // how far one batch of steps can move a penalty

	maxWhole    = 220  // the most customers that each worker anneals alone
	roundSteps  = 3    // per customer squared, in the first round
	roundGrowth = 1.15 // after a round that finds nothing better
	maxHeat     = 6.0  // the most times hotter that such rounds make the next start
	patience    = 20   // such rounds in a row end the search
	minShare    = 4    // routes for each worker, on a larger problem

	// A large plan does this much of its cooling on estimates, in this much of its
	// budget, and is priced so many times on the way.
	blindCooling, blindBudget, blindStages = 0.8, 0.55, 3

	partitionWork = 3_000_000
	minLeeway     = 0.01 // of the plan's cost: see worth
)
