// Package chain says which chains of stations are worth driving, so that pricing need label no others.
//
// A [Hop] is a way between two places that buys nothing, and so every stop that is labelled is a
// purchase. Of the chains of two hops with a stop between them, [Links] has those that survive dominance.
// Longer chains are not listed: labels at stations share their starts and their ends, which would
// otherwise multiply.
//
// In this package, place 0 is the depot: where routes start if a hop leaves it, and where they
// end if a hop reaches it. Customers count from 1, and stations follow, cheapest first.
package chain

// MaxWatched is the most stations that can be watched.
const MaxWatched = 64

// Marks is a set of stations, a bit for each.
type Marks uint64
