package main

// Byte-pair encoding, for the column of instructions. It shrinks that to a quarter, so gzip sees four times as far back.

import (
	"encoding/binary"
	"slices"
)

// The bytes above escape stand for pairs. No instruction is among them but opPrefix and opReturnAddress.
const escape = 0xc5

// inPairs returns the length of a text in four bytes, the pair that each byte above escape stands for, and the text in those.
// Before pairs are formed, a byte from escape on is written as escape and its distance from that.
func inPairs(text []byte) []byte {
	head, coded := binary.BigEndian.AppendUint32(nil, uint32(len(text))), make([]byte, 0, len(text))
	for _, b := range text {
		if b >= escape {
			coded, b = append(coded, escape), b-escape
		}
		coded = append(coded, b)
	}
	for code := escape + 1; code <= 0xff; code++ {
		first, second := commonestPair(coded)
		shorter := coded[:0]
		for i := 0; i < len(coded); i++ {
			b := coded[i]
			if b == first && i+1 < len(coded) && coded[i+1] == second {
				b, i = byte(code), i+1
			}
			shorter = append(shorter, b)
		}
		head, coded = append(head, first, second), shorter
	}
	return append(head, coded...)
}

// commonestPair counts a sample of the pairs of neighbours.
func commonestPair(text []byte) (first, second byte) {
	const stride = 7
	counts := make([]int, 1<<16)
	for i := 0; i+1 < len(text); i += stride {
		counts[binary.BigEndian.Uint16(text[i:])]++
	}
	pair := slices.Index(counts, slices.Max(counts))
	return byte(pair >> 8), byte(pair)
}
