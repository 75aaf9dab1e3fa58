package run

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// Parallel calls work(ctx, i) for each i below n, all at once, and waits for them.
//
// If one panics, the others' context is cancelled, and once they have returned the
// panic goes on in the goroutine that called. So does [runtime.Goexit].
func Parallel(ctx context.Context, n int, work func(ctx context.Context, i int)) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var first atomic.Pointer[Panic]
	var wg sync.WaitGroup
	for i := range n {
		wg.Go(func() {
			Catch(func() { work(ctx, i) }, func(p *Panic) {
				first.CompareAndSwap(nil, p)
				cancel()
			})
		})
	}
	wg.Wait()
	first.Load().Resume()
}

// Each calls work for each item below n, on up to so many workers as in [Parallel].
func Each(ctx context.Context, workers, n int, work func(ctx context.Context, worker, item int)) {
	var next atomic.Int64
	Parallel(ctx, min(workers, n), func(ctx context.Context, worker int) {
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			work(ctx, worker, int(i))
		}
	})
}

// Fairly is [Each] for items of which a few may take far longer than the rest. So that those cannot
// starve the others, an item first gets only a part of the time to the context's deadline. If it
// uses that up, work is called for it again once all have had their turn.
func Fairly(ctx context.Context, workers, n int, work func(ctx context.Context, worker, item int)) {
	deadline, limited := ctx.Deadline()
	if !limited || n <= workers {
		Each(ctx, workers, n, work)
		return
	}
	cut := make([]bool, n)
	Each(ctx, workers, n, func(ctx context.Context, worker, i int) {
		share := min(1, max(0.2, 2*float64(workers)/float64(n-i)))
		turn, cancel := context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
		defer cancel()
		work(turn, worker, i)
		cut[i] = turn.Err() != nil
	})
	Each(ctx, workers, n, func(ctx context.Context, worker, i int) {
		if cut[i] && ctx.Err() == nil {
			work(ctx, worker, i)
		}
	})
}

// Panic is a panic on its way from one goroutine to another.
type Panic struct {
	value any // nil for runtime.Goexit
}

// Catch calls work, and if that does not return, calls caught instead of ending
// the process.
func Catch(work func(), caught func(*Panic)) {
	returned := false
	defer func() {
		if returned {
			return
		}
		value := recover()
		// A value of the caller's own goes on as it is, so that it can be compared.
		if err, ok := value.(runtime.Error); ok {
			value = tracedError{err, debug.Stack()}
		}
		caught(&Panic{value})
	}()
	work()
	returned = true
}

// Resume goes on with the panic, unless p is nil.
func (p *Panic) Resume() {
	if p == nil {
		return
	}
	if p.value == nil {
		runtime.Goexit()
	}
	panic(p.value)
}

// tracedError is a [runtime.Error] with the stack of the goroutine that had it.
type tracedError struct {
	cause runtime.Error
	stack []byte
}

func (e tracedError) Error() string { return fmt.Sprintf("%v\n\n%s", e.cause, e.stack) }
func (e tracedError) Unwrap() error { return e.cause }
func (tracedError) RuntimeError()   {}
