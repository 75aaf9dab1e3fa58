package network

import "github.com/vrpfss/vrpfss"

// Names finds nodes and kinds by their IDs.
type Names struct {
	nodes map[name]Node
	kinds map[string]int
	net   *Network
}

type name struct {
	kind vrpfss.StopType
	id   string
}

// Names builds the look-up tables, in linear time.
func (n *Network) Names() Names {
	names := Names{make(map[name]Node, n.Len), make(map[string]int, len(n.Kinds)), n}
	for v := Node(1); v < n.Len; v++ {
		p := n.Place(v)
		names.nodes[name{p.Type, p.ID}] = v
	}
	for i := range n.Kinds {
		names.kinds[n.Kinds[i].ID] = i
	}
	return names
}

// Node returns the node of a place, and reports whether there is one.
func (n Names) Node(kind vrpfss.StopType, id string) (Node, bool) {
	v, ok := n.nodes[name{kind, id}]
	return v, ok
}

// Types returns the types that a stop may have: its own, or else those of the places with its ID.
func (n Names) Types(s vrpfss.Stop) (types []vrpfss.StopType) {
	if s.Type != "" {
		return []vrpfss.StopType{s.Type}
	}
	for _, kind := range [...]vrpfss.StopType{vrpfss.DepotStop, vrpfss.CustomerStop, vrpfss.StationStop} {
		if _, ok := n.Node(kind, s.ID); ok {
			types = append(types, kind)
		}
	}
	return types
}

// Kind returns the kind of vehicle with this ID, or nil.
func (n Names) Kind(id string) *Kind {
	if i, ok := n.kinds[id]; ok {
		return &n.net.Kinds[i]
	}
	return nil
}

// In returns the names for another network with the same places and kinds.
func (n Names) In(net *Network) Names { return Names{n.nodes, n.kinds, net} }
