package report_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// embedded matches what a page copies from the assets, which golden files leave out.
var embedded = regexp.MustCompile(`(?s)(<style>).*?(</style>)|(<script type="module">).*?(</script>)|(sha256-).*?(&#39;">)`)

func TestGoldenFiles(t *testing.T) {
	for name, build := range fixtures {
		for extension, write := range writers {
			if name == "matrix" && (extension == "svg" || extension == "geojson") {
				continue // there is nothing to draw
			}
			t.Run(name+"."+extension, func(t *testing.T) {
				got := embedded.ReplaceAllString(build().render(t, write), "$1$3$5…$2$4$6")
				path := filepath.Join("testdata", name+"."+extension)
				if *update {
					require.NoError(t, os.WriteFile(path, []byte(got), 0o644))
				}
				want, err := os.ReadFile(path)
				require.NoError(t, err)
				require.Equal(t, strings.ReplaceAll(string(want), "\r", ""), got)
			})
		}
	}
}
