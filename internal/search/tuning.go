package search

// One set of settings serves every problem. Changing any changes seeded results, so
// measure it on every benchmark set.

// Ruin.
const (
	neighbours = 64 // that each customer knows
	seedSpread = 16 // the customers along the routes from which a step's seed is drawn

	// Seeds sweep a large plan in between so many steps for each customer: as slowly as
	// leaves a cooling this many sweeps.
	minDwell, maxDwell, minSweeps = 0.4, 6.0, 24.0

	fewestStrings, mostStrings = 1.5, 3.6 // in a step
	maxString                  = 6.0      // customers in one
	maxAbsentees               = 10       // that a step takes up

	splitChance = 0.5   // that a string spares a run in its middle
	spareMore   = 0.95  // that the run grows
	emptyChance = 0.005 // that a string is the whole of a route that has a fixed cost
	passLength  = 15    // customers along a route, beyond which it can give another string

	// Up to maxClustering of the steps move clusters. Where customers are spread evenly,
	// about clusterChance of that many do.
	clusterChance, maxClustering = 0.007, 0.7
	maxClusters                  = 4  // in a string
	clusterDraws                 = 16 // from which a customer beyond the neighbours is chosen

	// A step that takes up a group of optional customers looks at them all, and so comes
	// this many times in a step for each.
	groupSteps = 10.0

	// From this far into a cooling, a share of the steps begin on a route that breaks a rule.
	repairFrom, repairChance = 0.9, 0.05
)

// Between ruin and recreate.
const (
	reconnectChance = 0.5 // that a step joins its loose ends in another way
	reconnectTries  = 5   // the ways that it tries for that
	reconnectDraws  = 3   // of which each is the shortest
	reverseChance   = 0.1 // that it turns a route around
	reassignChance  = 0.1 // that it gives a route another vehicle
	maxVehicleDraws = 256 // from which that vehicle is chosen
)

// Reloads.
const (
	tripChance  = 0.05 // that a step moves whole trips
	mergeChance = 0.5  // that it joins the ruined trips wherever that pays

	// That it adds one at random, where fuel matters.
	strayReloadChance, tinyStrayReloadChance = 0.01, 0.15
)

// Where filling takes time.
const (
	// The share of steps that insert by sketches, the positions that those try for a customer, and
	// their chance of overlooking one.
	pricedChance, pricedTries, pricedBlink = 0.9, 8, 0.01
	// Range and time rule out most small changes, so both scales of temperature are this many times larger.
	chargingHeat = 2.0
	// The surrogate slows driving by this many times the share of it that stops take. Above some
	// share it is no guide to which routes are on time.
	stopAllowance, maxStopShare = 1.15, 0.12
)

// Emptying routes.
const (
	// It is tried for a vehicle that costs so many times a route's driving, in up to a share of
	// the budget, until so many steps for each customer squared have emptied none.
	dominantFixedCost, fleetShare, fleetPatience = 5.0, 0.4, 30

	fleetEpoch = 200 // steps, between meetings of the workers
)

// Recreate.
const (
	// A customer is tried near so many neighbours. Under windows they are those of the
	// nearest few that suit its window best, by these weights on waiting and lateness.
	granular, timedGranular, timedNeighbours = 20, 16, 150
	waitWeight, lateWeight                   = 0.2, 1.0

	thoroughChance      = 0.08 // that a step tries whole routes instead
	timedThoroughChance = 0.25 // more, where the clock makes neighbours a poorer guide
	fewRoutes           = 12   // up to this many, that is all of them
	nearby              = 30   // otherwise, those of this many neighbours
	passingRoutes       = 24   // and the first and last legs of this many others
	maxRoutesTried      = 1000 // or this many whole, if none of those will do

	blink       = 0.005 // the usual chance of overlooking a position
	noiseChance = 0.2   // the share of steps that overlook far more, where fuel matters
	noiseBlink  = 0.4   // the most that they overlook
	openChance  = 0.025 // that a step starts a new route
	eagerChance = 0.3   // that it serves optional customers whatever they cost
)

// Acceptance.
const (
	// The temperature is scaled from hottest times the coarse scale to coldest times the
	// fine one, which are no more than maxScaleRange apart.
	hottest, coldest, maxScaleRange = 0.75, 0.45, 100
	// Windows rule out most small changes, so both scales are this many times larger.
	windowsHeat = 1.5

	// The margin follows a high quantile of the surprises in refuelling.
	marginUp, marginDown = 0.1, 0.005

	// The shares of the time that the plan should keep each rule.
	withinCapacity, onTime = 0.8, 0.5
	// The first penalties, in multiples of the plan's cost per customer.
	firstPenalty = 8.0
	maxPenalty   = 1000.0 // times the cost of leaving a required customer out
	// How far their logarithms can move in a whole cooling, and in one batch of steps. Any
	// faster, they would swing once the plan is too cold to follow.
	penaltyRate, maxPenaltyRate = 25.0, 0.2

	// Skip costs begin higher by this many times themselves, and fall to their own by so
	// far into a cooling.
	skipMarkup, tiltUntil = 0.7, 0.5
)

// Rounds and workers.
const (
	warmUpSteps = 20   // per customer, in the first round
	warmUpShare = 0.04 // the most of the budget that the short rounds take

	maxSmall    = 220  // the most customers that each worker anneals alone
	roundSteps  = 3    // per customer squared, in the first full round of those
	roundGrowth = 1.15 // after a round that finds nothing better
	maxHeat     = 6.0  // the most times hotter that such rounds make the next start
	patience    = 20   // such rounds in a row end the search
	minShare    = 4    // routes for each worker, on a larger problem
	minRepairs  = 16   // routes that are worth a worker of their own to repair

	// A large plan does this much of its cooling on the surrogate objective, in this
	// much of its budget.
	surrogateCooling, surrogateBudget = 0.8, 0.55
	// A small one does this much in some rounds, in so many times a round's steps.
	smallSurrogateCooling, surrogateSteps = 0.6, 2

	// A large plan is walked in regions of so many customers, at first in so many steps
	// for each.
	walkShare, walkSteps = 100, 200
	// The share of the budget that a walk leaves for shortening, and its steps per customer.
	shortenShare, shortenSteps = 0.03, 10

	// The most of the time limit that is kept for exact refuelling. Where prices are
	// dispersed it takes long, and gains less than the same time spent walking.
	maxReserve, maxDispersedReserve = 0.25, 0.05

	poolFrom      = 0.3 // how far into a cooling routes are worth pooling
	partitionWork = 3_000_000
	minLeeway     = 0.01 // of the plan's cost, by which a pooled route may miss its duals
)
