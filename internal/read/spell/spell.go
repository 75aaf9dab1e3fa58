// Package spell finds the word that was probably meant.
package spell

import "strings"

// longest is how much of a word is compared, which bounds the time taken.
const longest = 64

// Nearest returns the known word closest to word, whatever its case, and
// whether it is close enough to be a slip of the fingers. Failing that, it
// prefers a word that begins the same: "lat" for "latitude".
func Nearest(word string, known []string) (nearest string, slip bool) {
	word = strings.ToLower(strings.TrimSpace(word[:min(len(word), longest)]))
	least := 0
	var stem string
	for _, k := range known {
		lower := strings.ToLower(k)
		if d := distance(word, lower); nearest == "" || d < least {
			nearest, least = k, d
		}
		if min(len(word), len(k)) >= 3 && len(k) > len(stem) && (strings.HasPrefix(word, lower) || strings.HasPrefix(lower, word)) {
			stem = k
		}
	}
	slip = nearest != "" && least < len(nearest) && (least <= 1 || least == 2 && len(nearest) > 4)
	if !slip && stem != "" {
		return stem, false
	}
	return nearest, slip
}

// distance counts the insertions, deletions, substitutions and swaps of
// neighbours that turn a into b.
func distance(a, b string) int {
	n := len(b) + 1
	rows := make([]int, 3*n)
	older, old, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j < n; j++ {
			keep := old[j-1]
			if a[i-1] != b[j-1] {
				keep++
			}
			row[j] = min(keep, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[n-1]
}
