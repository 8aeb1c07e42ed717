package main

import "testing"

func TestTheMemoryLimitLeavesRoomAndStaysLow(t *testing.T) {
	const overhead = 30 << 20
	for inUse := int64(0); inUse < 2<<30; inUse += 1 << 20 {
		limit := memoryLimit(inUse, overhead)
		if limit < inUse+inUse/6+overhead || limit > inUse+512<<20 || inUse <= tightUpTo && limit > memoryFloor {
			t.Fatalf("with %d MiB in use, the limit is %d MiB", inUse>>20, limit>>20)
		}
	}
}
