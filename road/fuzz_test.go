package road_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/require"
)

// Whatever a server replies, the result is an error or a valid problem.
func FuzzReplies(f *testing.F) {
	f.Add(`{"code":"Ok","distances":[[0,7],[5,0]],"durations":[[0,2],[null,0]],"sources":[{"location":[1,2],"distance":3}]}`)
	f.Add(`{"code":"Ok","routes":[{"geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]}}]}`)
	f.Add(`{"code":"TooBig","message":"too many"}`)
	f.Fuzz(func(t *testing.T, body string) {
		server := inMemory(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte(body)) }).server()
		server.Attempts = 1
		p := scattered(1, 0)
		if measured, _, err := server.Measure(t.Context(), p); err == nil {
			require.NoError(t, measured.Validate())
		}
		if shapes, err := server.Shapes(t.Context(), p, planThrough(p)); err == nil {
			require.Len(t, shapes, 1)
		}
	})
}
