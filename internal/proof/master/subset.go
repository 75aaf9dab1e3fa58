package master

import (
	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// SubsetRows returns how many subset-row cuts the master has.
func (m *Master) SubsetRows() (count int) {
	for _, c := range m.Constraints {
		if _, ok := c.Term.(subsetRow); ok {
			count++
		}
	}
	return count
}

// WithoutSubsetRows returns a partitioning master with the same routes and the
// other constraints. It has yet to be solved.
func (m *Master) WithoutSubsetRows() *Master {
	lighter := New(m.net, lp.Exactly, m.penalty)
	lighter.Add(m.Routes...)
	for _, c := range m.Constraints {
		if _, is := c.Term.(subsetRow); !is {
			lighter.Require(c)
		}
	}
	return lighter
}

// SubsetRowCuts returns cuts that the solution breaks: of any three customers, at
// most one route serves two (Jepsen et al., 2008). Unless all routes are listed,
// each cut remembers no more than it must, to keep labelling quick.
func (m *Master) SubsetRowCuts(listed bool, most int) []Constraint {
	const leastBreach, mostEach = 0.03, 5
	sites, support := m.net.Customers()+1, m.Support()
	together, through := table(sites), make([][]Share, sites)
	for _, s := range support {
		for _, a := range s.Order {
			through[a] = append(through[a], s)
			for _, b := range s.Order {
				together[a][b] += s.Value
			}
		}
	}

	var found []breach
	for a := 1; a < sites; a++ {
		for b := 1; b < a; b++ {
			for c := 1; c < b; c++ {
				by := together[a][b] + together[a][c] + together[b][c] - 1
				for i := 0; i < len(through[a]) && by > leastBreach; i++ {
					if s := through[a][i]; s.Set.Has(b) && s.Set.Has(c) {
						by -= 2 * s.Value
					}
				}
				if by > leastBreach {
					base := pricing.SetOf(a, b, c)
					found = append(found, breach{Constraint{Term: subsetRow{pricing.SubsetRow{Base: base}}, Sense: lp.AtMost, Limit: 1}, base, by})
				}
			}
		}
	}
	cuts := worstOf(found, most, mostEach)
	for i, cut := range cuts {
		row := cut.Term.(subsetRow)
		row.Memory = pricing.Below(sites)
		if !listed {
			row.Memory = m.memoryFor(row.Base, support)
		}
		cuts[i].Term = row
	}
	return cuts
}

// memoryFor returns the customers that a cut has to remember if it is to count
// every route in the support, and all that earlier cuts on this base count.
func (m *Master) memoryFor(base pricing.Set, support []Share) pricing.Set {
	memory := base
	for _, c := range m.Constraints {
		if old, ok := c.Term.(subsetRow); ok && old.Base == base {
			memory = memory.Or(old.Memory)
		}
	}
	for _, s := range support {
		var between, fewest pricing.Set
		visits := 0
		for _, c := range s.Order {
			if !base.Has(int(c)) {
				between = between.With(int(c))
				continue
			}
			between = between.Minus(memory)
			if visits == 1 || (visits == 2 && between.Len() < fewest.Len()) {
				fewest = between
			}
			between, visits = pricing.Set{}, visits+1
		}
		memory = memory.Or(fewest)
	}
	return memory
}
