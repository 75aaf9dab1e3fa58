package search

import (
	"os"
	"strconv"
)

func env(name string, v float64) float64 {
	if x, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return x
	}
	return v
}

var (
	meanRemoved   = env("meanRemoved", 10)
	maxString     = env("maxString", 10)
	spareMore     = env("spareMore", 0.9)
	openChance    = env("openChance", 0.03)
	fewRoutes     = int(env("fewRoutes", 12))
	nearby        = int(env("nearby", 30))
	marginUp      = env("marginUp", 0.1)
	marginDown    = env("marginDown", 0.005)
	hottest       = env("hottest", 0.6)
	coldest       = env("coldest", 0.02)
	poolFrom      = env("poolFrom", 0.1)
	noiseChance   = env("noiseChance", 0.3)
	noiseBlink    = env("noiseBlink", 0.4)
	reverseChance = env("reverseChance", 0.1)
	penaltyRate   = env("penaltyRate", 0.05)
	feasibleShare = env("feasibleShare", 0.5)
	maxWhole      = int(env("maxWhole", 220))
	roundSteps    = env("roundSteps", 4)
	patience      = int(env("patience", 25))
	minShare      = int(env("minShare", 4))
	walkHottest   = env("walkHottest", 0.3)
	walkColdest   = env("walkColdest", 0.03)
	walkPoolFrom  = env("walkPoolFrom", 0.2)
	movesPerStep  = int(env("movesPerStep", 100))
	stationMoves  = int(env("stationMoves", 25))
	walkNear      = int(env("walkNear", 30))
	hopeless      = env("hopeless", 4)
	walkRounds    = int(env("walkRounds", 2))
	ruinSteps     = env("ruinSteps", 150)
	clutter       = env("clutter", 3)
	leewayScale   = env("leewayScale", 1)
	minLeeway     = env("minLeeway", 0.01)
	secondChance  = env("secondChance", 0.5)
	refitTries    = int(env("refitTries", 6))
	walkRange     = env("walkRange", 5)
	skipFull      = env("skipFull", 1)
	usePool       = env("usePool", 1)
	partitionWork = env("partitionWork", 5e6)
)
