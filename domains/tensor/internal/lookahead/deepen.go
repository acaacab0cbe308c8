package lookahead

import (
	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array/nd"
)

// Deepen raises the limit by operators, and within each number of operators by
// the total length of the vectors, so that short vectors are tried first.
func (d *Chooser) Deepen(limit, size int) int {
	if limit == 0 {
		return dsl.InputCost
	}
	ops, spare := (limit-dsl.InputCost)/dsl.OperatorCost, (limit-dsl.InputCost)%dsl.OperatorCost
	if spare == dsl.OperatorCost-1 || ops == 0 {
		ops++
		if ops > size {
			return 0
		}
		spare = 0
	}
	// Steps grow, since each goes over the ground of the one before.
	// The last step is to no bound, once a permute can have nearly any rank.
	longest := len(d.Primes(nd.Product(d.Sizes[0].In)))
	step, enough := max(2, spare*(ops-3)/4), 2*longest
	if free := (ops - 1) / 2; free > 1 {
		// A step gives each free permute, and the reshape before it, another axis.
		step, enough = 2*free, 2*longest+4*(free-1)+1
	}
	spare = max(2*ops+2, spare+step)
	if ops < 3 || spare >= min(enough, dsl.OperatorCost) {
		spare = dsl.OperatorCost - 1
	}
	return dsl.InputCost + ops*dsl.OperatorCost + spare
}
