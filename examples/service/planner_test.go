package main

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/instance"
)

const problem = `{"vehicles": [{"id": "van", "cost_per_distance": 2}],
	"depots": [{"id": "yard", "x": 0, "y": 0}], "customers": [{"id": "mill", "x": 3, "y": 4}]}`

func post(p *planner, query, body string) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	p.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/plan"+query, strings.NewReader(body)))
	return w
}

func newPlanner() *planner {
	return &planner{slots: make(chan struct{}, 1), workers: 1, longest: time.Minute, maxBody: 1000}
}

func TestAnswersWithAPlan(t *testing.T) {
	w := post(newPlanner(), "?time=30s", problem)
	require.Equal(t, http.StatusOK, w.Code, w.Body)
	plan, err := instance.ReadPlan(w.Body)
	require.NoError(t, err)
	assert.InDelta(t, 20, plan.Cost, 1e-9)
}

func TestKeepsItsLimits(t *testing.T) {
	p := newPlanner()
	assert.Equal(t, http.StatusBadRequest, post(p, "?time=1h", problem).Code)
	assert.Equal(t, http.StatusRequestEntityTooLarge, post(p, "", problem+strings.Repeat(" ", 1000)).Code)
	assert.Contains(t, post(p, "", strings.Replace(problem, `"x": 3`, `"xx": 3`, 1)).Body.String(), "customers[0].xx: unknown key")
	assert.Contains(t, post(p, "?time=1ns", problem).Body.String(), `"incomplete"`)

	require.Empty(t, p.slots, "every request gave its slot back")
	p.slots <- struct{}{}
	assert.Equal(t, http.StatusServiceUnavailable, post(p, "", problem).Code)
}
