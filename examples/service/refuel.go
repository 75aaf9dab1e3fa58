package main

import (
	"net/http"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/refuel"
)

func (s *service) setFleet(problem *vrpfss.Problem) error {
	planner, err := refuel.NewPlanner(problem)
	s.fleet.Store(planner)
	return err
}

type refuelRequest struct {
	Vehicle   string   `json:"vehicle"`
	Customers []string `json:"customers"`
}

func (s *service) refuel(w http.ResponseWriter, r *http.Request) error {
	request, err := decode[refuelRequest](r)
	if err != nil {
		return err
	}
	route, err := s.fleet.Load().Route(r.Context(), request.Vehicle, request.Customers...)
	if route.Stops == nil { // one that is not proved cheapest will do
		return err
	}
	answer(w, route)
	return nil
}

type pricesRequest struct {
	Fuel   string             `json:"fuel"`
	Prices map[string]float64 `json:"prices"` // by station
}

// changePrices swaps the planner. Requests in progress finish on the old one.
func (s *service) changePrices(w http.ResponseWriter, r *http.Request) error {
	request, err := decode[pricesRequest](r)
	if err != nil {
		return err
	}
	s.pricing.Lock()
	defer s.pricing.Unlock()
	planner, err := s.fleet.Load().WithPrices(request.Fuel, request.Prices)
	if err != nil {
		return err
	}
	s.fleet.Store(planner)
	w.WriteHeader(http.StatusNoContent)
	return nil
}
