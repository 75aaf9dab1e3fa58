package main

import (
	"bufio"
	"context"
	"encoding/json"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

const problem = `{"vehicles": [{"id": "van", "cost_per_distance": 2, "tank": 8, "consumption": 1}],
	"depots": [{"id": "yard", "x": 0, "y": 0}], "customers": [{"id": "mill", "x": 3, "y": 4}],
	"stations": [{"id": "pump", "x": 3, "y": 4, "price": 1}]}`

func quiet(l limits) *service { return newService(l, slog.New(slog.DiscardHandler)) }

func small() *service { return quiet(limits{solves: 1, longest: time.Minute, body: 5000}) }

func ask(s *service, request, body string) *httptest.ResponseRecorder {
	method, target, _ := strings.Cut(request, " ")
	w := httptest.NewRecorder()
	s.routes().ServeHTTP(w, httptest.NewRequest(method, target, strings.NewReader(body)))
	return w
}

func decoded[T any](t *testing.T, w *httptest.ResponseRecorder) (value T) {
	t.Helper()
	require.Equal(t, http.StatusOK, w.Code, w.Body)
	require.NoError(t, json.Unmarshal(w.Body.Bytes(), &value))
	return value
}

func TestAnswersWithAPlanAndThenWithWhatIsLeft(t *testing.T) {
	w := ask(small(), "POST /plan?time=30s", problem)
	assert.InDelta(t, 22, decoded[instance.JSONPlan](t, w).Cost, 1e-9)

	request := `{"problem": ` + problem + `, "plan": ` + w.Body.String()
	left := decoded[replanResponse](t, ask(small(), "POST /replan", request+`, "now": 1, "move_cost": 5}`))
	assert.InDelta(t, 20, left.Plan.Cost, 1e-9)
	assert.Equal(t, []string{"van"}, left.Vehicles)
	assert.True(t, left.Problem.Vehicles[0].UnderWay)
	assert.Contains(t, ask(small(), "POST /replan", request+`}`).Body.String(), "now is missing")
	assert.Equal(t, http.StatusBadRequest, ask(small(), "POST /replan", `{"now": 1}`).Code)
}

func TestRefuelsAtTheLatestPrices(t *testing.T) {
	s, order := small(), `{"vehicle": "van", "customers": ["mill"]}`
	assert.Equal(t, http.StatusNotFound, ask(s, "POST /refuel", order).Code)
	p, err := instance.ReadProblem(strings.NewReader(problem))
	require.NoError(t, err)
	require.NoError(t, s.setFleet(p))

	assert.InDelta(t, 22, decoded[vrpfss.Route](t, ask(s, "POST /refuel", order)).Cost, 1e-9)
	assert.Equal(t, http.StatusNoContent, ask(s, "PATCH /prices", `{"prices": {"pump": 3}}`).Code)
	assert.Contains(t, ask(s, "PATCH /prices", `{"prices": {"pump": 4, "well": 1}}`).Body.String(), `prices["well"]: there is no such station`)
	assert.InDelta(t, 26, decoded[vrpfss.Route](t, ask(s, "POST /refuel", order)).Cost, 1e-9)
	assert.Equal(t, http.StatusGatewayTimeout, ask(s, "POST /refuel?time=1ns", order).Code)
}

func TestKeepsItsLimits(t *testing.T) {
	s := small()
	assert.Equal(t, http.StatusBadRequest, ask(s, "POST /plan?time=1h", problem).Code)
	assert.Equal(t, http.StatusRequestEntityTooLarge, ask(s, "POST /plan", problem+strings.Repeat(" ", 5000)).Code)
	assert.Contains(t, ask(s, "POST /plan", strings.Replace(problem, `"x": 3`, `"xx": 3`, 1)).Body.String(), "customers[0].xx: unknown key")
	assert.Contains(t, ask(s, "POST /plan?time=1ns", problem).Body.String(), `"incomplete"`)

	require.Empty(t, s.slots, "every request gave its slot back")
	s.slots <- struct{}{}
	assert.Equal(t, http.StatusServiceUnavailable, ask(s, "POST /plan", problem).Code)
}

// start serves on a port of its own, until stop is called. That returns once the service has.
func start(t *testing.T, s *service) (url string, stop func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	served := make(chan error, 1)
	go func() { served <- s.serve(ctx, listener) }()
	return "http://" + listener.Addr().String(), func() {
		cancel()
		assert.NoError(t, <-served)
	}
}

func post(ctx context.Context, client *http.Client, url, body string) (*http.Response, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, url, strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	return client.Do(request)
}

func generated(t *testing.T, customers int) (*vrpfss.Problem, string) {
	t.Helper()
	p, err := instance.Generator{Customers: customers, Stations: 5 * customers}.Generate()
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, instance.WriteProblem(&text, p))
	return p, text.String()
}

func TestASolveInProgressAnswersWhenTheServiceShutsDown(t *testing.T) {
	url, stop := start(t, quiet(limits{solves: 1, longest: time.Hour, body: 1 << 20}))
	p, text := generated(t, 300)
	client := &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
	response, err := post(t.Context(), client, url+"/plan?stream=true", text)
	require.NoError(t, err) // which comes with the first plan
	defer response.Body.Close()
	stopped := make(chan struct{})
	go func() { stop(); close(stopped) }()

	var plans []instance.JSONPlan
	for lines := json.NewDecoder(bufio.NewReader(response.Body)); lines.More(); {
		plans = append(plans, instance.JSONPlan{})
		require.NoError(t, lines.Decode(&plans[len(plans)-1]))
	}
	require.GreaterOrEqual(t, len(plans), 2)
	last := plans[len(plans)-1].Solution
	testkit.RequireValid(t, p, last)
	assert.Equal(t, vrpfss.Feasible, last.Status)
	assert.LessOrEqual(t, last.Cost, plans[0].Cost)

	<-stopped
	_, err = post(t.Context(), client, url+"/plan", problem) //nolint:bodyclose // there is no response
	assert.Error(t, err)
}
