package simplex

func addRow(to []float64, entries []Entry, factor float64) {
	for _, e := range entries {
		to[e.At] += float64(factor * float64(e.Coef))
	}
}

func addScaled(to, from []float64, factor float64) {
	from = from[:len(to)]
	for i := range to {
		to[i] += float64(factor * from[i])
	}
}

// dot keeps four sums, so that no addition waits for the one before.
func dot(x, y []float64) float64 {
	var s0, s1, s2, s3 float64
	y = y[:len(x)]
	i := 0
	for ; i < len(x)-3; i += 4 {
		s0 += float64(x[i] * y[i])
		s1 += float64(x[i+1] * y[i+1])
		s2 += float64(x[i+2] * y[i+2])
		s3 += float64(x[i+3] * y[i+3])
	}
	for ; i < len(x); i++ {
		s0 += float64(x[i] * y[i])
	}
	return s0 + s1 + s2 + s3
}

// eliminate returns line·rho and then adds factor·rho to line. Most of a hard
// search is spent here.
func eliminate(line, rho []float64, factor float64) float64 {
	if -negligible < factor && factor < negligible {
		return dot(line, rho)
	}
	var s0, s1 float64
	rho = rho[:len(line)]
	i := 0
	for ; i < len(line)-3; i += 4 {
		x0, x1, x2, x3 := line[i], line[i+1], line[i+2], line[i+3]
		r0, r1, r2, r3 := rho[i], rho[i+1], rho[i+2], rho[i+3]
		line[i], line[i+1] = x0+float64(factor*r0), x1+float64(factor*r1)
		line[i+2], line[i+3] = x2+float64(factor*r2), x3+float64(factor*r3)
		s0 += float64(x0*r0) + float64(x1*r1)
		s1 += float64(x2*r2) + float64(x3*r3)
	}
	for ; i < len(line); i++ {
		s0 += float64(line[i] * rho[i])
		line[i] += float64(factor * rho[i])
	}
	return s0 + s1
}

// eliminateSparse is eliminate for a rho that is zero outside support.
func eliminateSparse(line, rho []float64, support []int32, factor float64) (sum float64) {
	for _, t := range support {
		sum += float64(line[t] * rho[t])
		line[t] += float64(factor * rho[t])
	}
	return sum
}

func gather(entries []Entry, from []float64) (sum float64) {
	for _, e := range entries {
		sum += float64(from[e.At] * float64(e.Coef))
	}
	return sum
}
