package instance

import (
	"bytes"
	"encoding/xml"
	"io"
)

// This file is the part of VRP-REP's XML that is read. Numbers stay text, so that a fault can
// name its place. Each others holds the elements that are not read.

type repInstance struct {
	XMLName xml.Name `xml:"instance"`
	Name    string   `xml:"info>name"`
	Network struct {
		Nodes     []repNode `xml:"nodes>node"`
		Euclidean *struct{} `xml:"euclidean"`
		Decimals  string    `xml:"decimals"`
		Others    repOthers `xml:",any"`
	} `xml:"network"`
	Profiles []repProfile `xml:"fleet>vehicle_profile"`
	Requests []repRequest `xml:"requests>request"`
	Others   repOthers    `xml:",any"`
}

type repOthers []struct{ XMLName xml.Name }

type repNode struct {
	ID     string `xml:"id,attr"`
	X      string `xml:"cx"`
	Y      string `xml:"cy"`
	Custom struct {
		Charger string    `xml:"cs_type"`
		Others  repOthers `xml:",any"`
	} `xml:"custom"`
	Others repOthers `xml:",any"`
}

type repProfile struct {
	Number   string `xml:"number,attr"`
	From     string `xml:"departure_node"`
	To       string `xml:"arrival_node"`
	Capacity string `xml:"capacity"`
	Longest  string `xml:"max_travel_time"`
	Farthest string `xml:"max_travel_distance"`
	Speed    string `xml:"speed_factor"`
	Custom   struct {
		Consumption string        `xml:"consumption_rate"`
		Battery     string        `xml:"battery_capacity"`
		Functions   []repFunction `xml:"charging_functions>function"`
		Others      repOthers     `xml:",any"`
	} `xml:"custom"`
	Others repOthers `xml:",any"`
}

// repFunction is the time to charge from empty to each of some levels.
type repFunction struct {
	Charger     string `xml:"cs_type,attr"`
	Breakpoints []struct {
		Level string `xml:"battery_level"`
		Time  string `xml:"charging_time"`
	} `xml:"breakpoint"`
}

type repRequest struct {
	ID       string `xml:"id,attr"`
	Node     string `xml:"node,attr"`
	Quantity string `xml:"quantity"`
	Service  string `xml:"service_time"`
	Windows  []struct {
		Start string `xml:"start"`
		End   string `xml:"end"`
	} `xml:"tw"`
	Others repOthers `xml:",any"`
}

func looksLikeXML(data []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) }

func decodeXML(data []byte, into *repInstance) error {
	d := xml.NewDecoder(bytes.NewReader(data))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is UTF-8 by now
	return d.Decode(into)
}
