package model

import "math"

// size is the length of each vector.
const size = 2

// A value is a scalar, a row, a column or a square matrix. One that does not exist is the scalar NaN.
type value struct {
	rows, columns int
	at            [size * size]float64 // row by row
}

func scalar(x float64) value { return value{1, 1, [size * size]float64{x}} }

func undefined() value { return scalar(math.NaN()) }

func identity() value { return value{size, size, [size * size]float64{1, 0, 0, 1}} }

func (v value) isScalar() bool { return v.rows*v.columns == 1 }

func (v value) isSquare() bool { return v.rows == size && v.columns == size }

func (v value) entries() []float64 { return v.at[:v.rows*v.columns] }

// number returns a scalar, or else NaN.
func (v value) number() float64 {
	if !v.isScalar() {
		return math.NaN()
	}
	return v.at[0]
}

func (v value) length() float64 { return math.Sqrt(dot(v.entries(), v.entries())) }

func (v value) scaled(c float64) value {
	for i := range v.at {
		v.at[i] *= c
	}
	return v
}

// plus takes a scalar beside a matrix as a multiple of the identity, and 0 as that of any shape.
func (v value) plus(w value) value {
	switch {
	case v.rows == w.rows && v.columns == w.columns:
		addMultiple(v.at[:], 1, w.at[:])
		return v
	case w.isScalar():
		return w.plus(v)
	case v.number() == 0:
		return w
	case v.isScalar() && w.isSquare():
		return identity().scaled(v.at[0]).plus(w)
	}
	return undefined()
}

func (v value) minus(w value) value { return v.plus(w.scaled(-1)) }

func (v value) times(w value) value {
	switch {
	case v.isScalar():
		return w.scaled(v.at[0])
	case w.isScalar():
		return v.scaled(w.at[0])
	case v.columns != w.rows:
		return undefined()
	}
	product := value{rows: v.rows, columns: w.columns}
	for i := range v.rows {
		for j := range w.columns {
			for k := range v.columns {
				product.at[i*w.columns+j] += v.at[i*v.columns+k] * w.at[k*w.columns+j]
			}
		}
	}
	return product
}

func (v value) transposed() value {
	if v.isSquare() {
		v.at[1], v.at[2] = v.at[2], v.at[1]
	}
	v.rows, v.columns = v.columns, v.rows
	return v
}

func (v value) determinant() float64 {
	if !v.isSquare() {
		return v.number()
	}
	return v.at[0]*v.at[3] - v.at[1]*v.at[2]
}

func (v value) trace() float64 {
	if !v.isSquare() {
		return v.number()
	}
	return v.at[0] + v.at[3]
}

func (v value) inverse() value {
	if !v.isSquare() {
		return scalar(1 / v.number())
	}
	return value{size, size, [size * size]float64{v.at[3], -v.at[1], -v.at[2], v.at[0]}}.scaled(1 / v.determinant())
}

// power returns a whole one.
func (v value) power(n int) value {
	if n < 0 {
		return v.inverse().power(-n)
	}
	product := scalar(1)
	for range n {
		product = product.times(v)
	}
	return product
}

// inner returns the sum of the products of the entries.
func (v value) inner(w value) value {
	if v.rows != w.rows || v.columns != w.columns {
		return undefined()
	}
	return scalar(dot(v.entries(), w.entries()))
}
