package bound

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// maxClosure bounds the steps of Floyd and Warshall's algorithm.
const maxClosure = 2e9

// roads gives the least distance between two nodes by way of any stations and reloads.
type roads struct {
	net *network.Network
	// Where a detour can be a shortcut, there is one of these. The second has, by direction and by
	// node, the distance between it and the nearest place to pass through.
	closure [][]float64
	hub     [2][]float64
}

// newRoads fails only with the context.
func newRoads(ctx context.Context, net *network.Network) (*roads, error) {
	r, through := &roads{net: net}, network.Range(net.FirstStation, net.Len)
	for _, k := range net.Kinds {
		through = append(through, k.Reloads...)
	}
	slices.Sort(through)
	switch through = slices.Compact(through); {
	case net.Metric || len(through) == 0:
		return r, nil
	case float64(len(through))*float64(net.Len)*float64(net.Len) <= maxClosure && net.Len <= 5000:
		return r, r.close(ctx, through)
	default:
		return r, r.joinAtHub(ctx, through)
	}
}

func (r *roads) close(ctx context.Context, through []network.Node) error {
	d := make([][]float64, r.net.Len)
	for a := range d {
		d[a] = make([]float64, r.net.Len)
		for b := range d[a] {
			if a != b {
				d[a][b] = r.net.Distance(network.Node(a), network.Node(b))
			}
		}
	}
	for _, s := range through {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, row := range d[1:] {
			first := row[s]
			for b, onward := range d[s] {
				if first+onward < row[b] {
					row[b] = first + onward
				}
			}
		}
	}
	r.closure = d
	return nil
}

// joinAtHub takes all the places to pass through for one.
func (r *roads) joinAtHub(ctx context.Context, through []network.Node) error {
	for i, dir := range [...]network.Direction{network.Outward, network.Inward} {
		r.hub[i] = make([]float64, r.net.Len)
		for v := network.Node(1); v < r.net.FirstStation; v++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			nearest := math.Inf(1)
			for _, s := range through {
				if s == v {
					nearest = 0
				}
				nearest = min(nearest, r.net.Along(dir, v, s))
			}
			r.hub[i][v] = nearest
		}
	}
	return nil
}

func (r *roads) distance(a, b network.Node) float64 {
	switch {
	case a == b:
		return 0
	case r.closure != nil:
		return r.closure[a][b]
	case r.hub[0] != nil:
		return min(r.net.Distance(a, b), r.hub[0][a]+r.hub[1][b])
	default:
		return r.net.Distance(a, b)
	}
}
