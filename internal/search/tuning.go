package search

// One set of settings serves every problem. Costs among them are multiples of the
// problem's cost scale. Changing any changes seeded results, so measure it on every
// benchmark set.

// Ruin and recreate.
const (
	neighbours  = 80   // that each customer knows
	meanRemoved = 10.0 // customers in a step
	maxString   = 10.0 // customers cut from one route
	spareMore   = 0.9  // the chance that the run spared inside a string grows

	blink          = 0.01 // the usual chance of overlooking a position
	noiseChance    = 0.2  // the share of steps that overlook far more, where fuel matters
	noiseBlink     = 0.4  // the most that they overlook
	openChance     = 0.05 // that a step starts a new route
	reverseChance  = 0.1  // that a step turns a route around
	reassignChance = 0.1  // that a step gives a route another vehicle

	maxVehicleDraws = 256 // from which that vehicle is chosen

	fewRoutes = 12 // up to this many, a customer is tried on all of them
	nearby    = 30 // otherwise, on those of this many neighbours

	// The margin follows a high quantile of the surprises in refuelling.
	marginUp, marginDown = 0.1, 0.005

	hottest, coldest = 1.5, 0.04
	poolFrom         = 0.1 // how far into a cooling routes are worth pooling

	withinCapacity = 0.8 // the share of the time that the plan should be
	// The first penalty on excess load is the higher of these, the second in multiples of
	// the plan's cost per customer. It is high, as a large plan is slow to recover.
	firstPenalty, firstPenaltyPerCustomer = 30.0, 4.0
	penaltyRate                           = 0.05 // how far one batch of steps can move it
)

// Rounds and workers.
const (
	warmUpSteps = 20  // per customer, in the first round
	warmUpShare = 0.1 // the most of the budget that the short rounds take

	maxSmall    = 220  // the most customers that each worker anneals alone
	roundSteps  = 3    // per customer squared, in the first full round of those
	roundGrowth = 1.15 // after a round that finds nothing better
	maxHeat     = 6.0  // the most times hotter that such rounds make the next start
	patience    = 20   // such rounds in a row end the search
	minShare    = 4    // routes for each worker, on a larger problem

	// A large plan does this much of its cooling on the surrogate objective, in this
	// much of its budget.
	surrogateCooling, surrogateBudget = 0.8, 0.55

	partitionWork = 3_000_000
	minLeeway     = 0.01 // of the plan's cost, by which a pooled route may miss its duals
)
