package ortools

import (
	"cmp"
	"errors"
	"sync"
	"unsafe"
)

// highsAPI is the part of highs_c_api.h in use. No function takes a float by
// value or more than nine arguments, which keeps to what every platform can call.
type highsAPI struct {
	create         func() uintptr
	destroy        func(h uintptr)
	resetScheduler func(blocking int32)
	sizeofInt      func(h uintptr) int32
	setOption      func(h uintptr, name, value string) int32
	addColumns     func(h uintptr, n int32, cost, lower, upper []float64, entries int32, start, index []int32, value []float64) int32
	addRows        func(h uintptr, n int32, lower, upper []float64, entries int32, start, index []int32, value []float64) int32
	setIntegrality func(h uintptr, first, last int32, integer []int32) int32
	setSolution    func(h uintptr, value, rowValue, dual, rowDual []float64) int32
	setCallback    func(h, callback uintptr, data *highsSolve) int32
	startCallback  func(h uintptr, event int32) int32
	eventItem      func(event uintptr, name string) unsafe.Pointer
	run            func(h uintptr) int32
	modelStatus    func(h uintptr) int32
	solution       func(h uintptr, value, dual, rowValue, rowDual []float64) int32
	intInfo        func(h uintptr, name string, value *int32) int32
	int64Info      func(h uintptr, name string, value *int64) int32
	floatInfo      func(h uintptr, name string, value *float64) int32
}

// Constants from highs_c_api.h.
const (
	highsError = -1

	highsFeasibleSolution = 2

	highsOptimal       = 7
	highsInfeasible    = 8
	highsTimeLimit     = 13
	highsSolutionLimit = 16 // also the limit on nodes
	highsInterrupted   = 17

	onSimplexIteration = 1
	onImprovement      = 4
	onLimitCheck       = 6
)

func (a *highsAPI) bind(lib shared) error {
	err := cmp.Or(
		lib.bind(&a.create, "Highs_create"),
		lib.bind(&a.destroy, "Highs_destroy"),
		lib.bind(&a.resetScheduler, "Highs_resetGlobalScheduler"),
		lib.bind(&a.sizeofInt, "Highs_getSizeofHighsInt"),
		lib.bind(&a.setOption, "Highs_setStringOptionValue"), // parses options of any type
		lib.bind(&a.addColumns, "Highs_addCols"),
		lib.bind(&a.addRows, "Highs_addRows"),
		lib.bind(&a.setIntegrality, "Highs_changeColsIntegralityByRange"),
		lib.bind(&a.setSolution, "Highs_setSolution"),
		lib.bind(&a.setCallback, "Highs_setCallback"),
		lib.bind(&a.startCallback, "Highs_startCallback"),
		lib.bind(&a.eventItem, "Highs_getCallbackDataOutItem"),
		lib.bind(&a.run, "Highs_run"),
		lib.bind(&a.modelStatus, "Highs_getModelStatus"),
		lib.bind(&a.solution, "Highs_getSolution"),
		lib.bind(&a.intInfo, "Highs_getIntInfoValue"),
		lib.bind(&a.int64Info, "Highs_getInt64InfoValue"),
		lib.bind(&a.floatInfo, "Highs_getDoubleInfoValue"),
	)
	if err == nil && a.sizeofInt(0) != 4 {
		return errors.New("its HiGHS was built with 64-bit indices")
	}
	return err
}

// highsCallback is HighsCCallbackType. The struct that HiGHS reads back begins
// with the interrupt flag. Windows requires a result.
type highsCallback func(kind int32, message, event uintptr, interrupt *int32, s *highsSolve) uintptr

// callback serves all solves, because a process can make only so many callbacks
// and can never free one.
var callback = sync.OnceValue(func() uintptr {
	return newCallback(func(kind int32, _, event uintptr, interrupt *int32, s *highsSolve) uintptr {
		s.notify(kind, event, interrupt)
		return 0
	})
})
