package kernel

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestFailureAbortsTheRestOfABurst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q := newQueue()
		push := func(session string) *request {
			r := &request{kind: "execute_request", session: session}
			q.push(r)
			time.Sleep(burstGap / 3)
			return r
		}
		failed, earlier := push("lab"), push("console")
		q.pop()
		go q.abortAfter(failed)
		synctest.Wait()
		burst := []*request{push("lab"), push("console"), push("lab"), push("lab"), push("lab")}
		time.Sleep(burstGap)
		late := push("lab")
		var got []bool
		for _, r := range append(burst, earlier, late) {
			got = append(got, r.aborted)
		}
		equal(t, got, []bool{true, false, true, true, true, true, false})
	})
}

func TestFailureOfASlowCellIsNotDelayed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q := newQueue()
		q.push(&request{})
		failed := q.pop()
		time.Sleep(burstGap)
		start := time.Now()
		q.abortAfter(failed)
		equal(t, time.Since(start), time.Duration(0))
	})
}

func TestFullQueueMakesSendersWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q := newQueue()
		content := make([]byte, maxQueued/64)
		go func() {
			for range 100 {
				q.push(&request{content: content})
			}
		}()
		synctest.Wait()
		equal(t, len(q.requests), 64)
		for range 100 {
			q.pop()
		}
	})
}
