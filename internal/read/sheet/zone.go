package sheet

import (
	"strconv"
	"strings"
	"time"
)

// ParseZone reads an offset from UTC, such as +01:00 or UTC-5, or a zone's abbreviation.
func ParseZone(cell string) (time.Duration, bool) {
	if zone, ok := namedZone(cell); ok {
		return zone, true
	}
	cell = strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(strings.ToUpper(cell), "UTC"), "GMT"))
	if len(cell) < 2 || len(cell) > 6 || (cell[0] != '+' && cell[0] != '-') || strings.Trim(cell[1:], "0123456789:") != "" {
		return 0, false
	}
	zone := offset(cell)
	return zone, zone.Abs() <= 14*time.Hour
}

// namedZone knows the abbreviations that logistics uses in one sense. CST and IST are not among them.
func namedZone(name string) (time.Duration, bool) {
	if len(name) > 4 {
		return 0, false
	}
	hours, ok := zones[strings.ToUpper(name)]
	return time.Duration(hours * float64(time.Hour)), ok
}

// zones is never changed.
var zones = map[string]float64{
	"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "EET": 2, "EEST": 3,
	"EST": -5, "EDT": -4, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7, "BRT": -3,
	"JST": 9, "KST": 9, "AWST": 8, "ACST": 9.5, "ACDT": 10.5, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13,
}

// offset reads +1, +01, +0100, +5:30 or +01:00.
func offset(text string) time.Duration {
	hours, minutes, parted := strings.Cut(text[1:], ":")
	if !parted && len(hours) > 2 {
		hours, minutes = hours[:len(hours)-2], hours[len(hours)-2:]
	}
	h, _ := strconv.Atoi(hours[:min(len(hours), 2)]) // zero if there are no digits
	m, _ := strconv.Atoi(minutes[:min(len(minutes), 2)])
	d := time.Duration(h)*time.Hour + time.Duration(m)*time.Minute
	if text[0] == '-' {
		return -d
	}
	return d
}
