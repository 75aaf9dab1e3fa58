package run

import (
	"context"
	"runtime"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAPanicReachesTheCallerAfterTheOthersHaveStopped(t *testing.T) {
	var stopped atomic.Int32
	assert.PanicsWithValue(t, "boom", func() {
		Parallel(t.Context(), 4, func(ctx context.Context, i int) {
			if i == 2 {
				panic("boom")
			}
			<-ctx.Done()
			stopped.Add(1)
		})
	})
	assert.Equal(t, int32(3), stopped.Load())
}

func divide(by int) int { return 1 / by }

func TestARuntimeErrorKeepsItsTypeAndItsStack(t *testing.T) {
	defer func() {
		err, ok := recover().(runtime.Error)
		require.True(t, ok)
		assert.ErrorContains(t, err, "divide by zero")
		assert.ErrorContains(t, err, "run.divide")
	}()
	Parallel(t.Context(), 1, func(_ context.Context, i int) { t.Log(divide(i)) })
}

func TestGoexitReachesTheCaller(t *testing.T) {
	returned := make(chan bool)
	go func() {
		normally := false
		defer func() { returned <- normally }()
		Parallel(t.Context(), 2, func(context.Context, int) { runtime.Goexit() })
		normally = true
	}()
	assert.False(t, <-returned)
}

func TestEachDoesEveryItemOnce(t *testing.T) {
	counts, byWorker := make([]int, 500), make([]int, 3)
	Each(t.Context(), 3, len(counts), func(_ context.Context, worker, i int) {
		counts[i]++
		byWorker[worker]++
	})
	assert.NotContains(t, counts, 0)
	assert.Equal(t, len(counts), byWorker[0]+byWorker[1]+byWorker[2])
}

func TestAnItemThatNeverEndsGoesAgainAfterTheOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		var begun []int
		Fairly(ctx, 1, 4, func(ctx context.Context, _, i int) {
			require.NoError(t, ctx.Err())
			if begun = append(begun, i); i == 1 {
				<-ctx.Done()
			}
		})
		assert.Equal(t, []int{0, 1, 2, 3, 1}, begun)
	})
}
