package main

// The engine, rearranged so that gzip packs it to about two thirds of what it would.
//
// Browsers unpack nothing but gzip, which looks back only 32 kB, and Go's code for WebAssembly says the same few
// things over and over with other numbers in between. So each kind of number goes into a column of its own, and those
// that count up are written as differences. static/columns.js puts the module together again, byte for byte.
//
// The file has the length of the module and of each column, in four bytes with the highest first, and then the columns.

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
)

type column int

const (
	plain   column = iota // the instructions, and all that has no other column; it is sent in pairs
	callees               // of calls
	offsets               // of loads and stores
	shorts                // constants of 32 bits
	longs                 // and of 64
	tables                // the labels of br_table, as differences
	extents               // the gap before each segment of data, and its length
	data
	columnCount
)

// The sections and the instructions that matter here, as the specification of WebAssembly numbers them.
const (
	headerBytes = 8

	codeSection, dataSection = 10, 11

	opBlock, opIf, opEnd              = 0x02, 0x04, 0x0b
	opBranch, opBranchIf, opTable     = 0x0c, 0x0d, 0x0e
	opCall, opCallIndirect            = 0x10, 0x11
	opFirstVariable, opLastVariable   = 0x20, 0x24
	opFirstAccess, opLastAccess       = 0x28, 0x3e
	opI32, opI64, opF32, opF64        = 0x41, 0x42, 0x43, 0x44
	opPrefix                          = 0xfc
	opReturnAddress, firstFunctionTag = 0xff, 0x1000 // ours, for an opI64 whose bits above the 16th are the tag of its function
)

// A splitter sorts the bytes of a module into columns.
type splitter struct {
	rest          []byte // of the module
	columns       [columnCount][]byte
	returnAddress uint32 // the last, plus its depth
	err           error
}

// inColumns rearranges a module that Go has linked.
func inColumns(module []byte) ([]byte, error) {
	s := splitter{rest: module}
	for s.copy(plain, headerBytes); len(s.rest) > 0 && s.err == nil; {
		section, size := s.copyByte(), s.copyNumber(plain)
		switch section {
		case codeSection:
			for i := range s.copyNumber(plain) {
				s.function(firstFunctionTag + i)
			}
		case dataSection:
			s.segments()
		default:
			s.copy(plain, int(size))
		}
	}
	s.columns[plain] = inPairs(s.columns[plain])
	head := binary.BigEndian.AppendUint32(nil, uint32(len(module)))
	for _, c := range s.columns {
		head = binary.BigEndian.AppendUint32(head, uint32(len(c)))
	}
	return slices.Concat(head, slices.Concat(s.columns[:]...)), s.err
}

func (s *splitter) function(tag uint32) {
	size := s.copyNumber(plain)
	after := len(s.rest) - int(size)
	for range s.copyNumber(plain) { // the local variables
		s.copyNumber(plain)
		s.copyByte()
	}
	for depth := uint32(0); len(s.rest) > after && s.err == nil; {
		if s.takeReturnAddress(tag, depth) {
			continue
		}
		switch op := s.copyByte(); {
		case opBlock <= op && op <= opIf:
			depth++
			s.copyByte()
		case op == opEnd:
			depth--
		case op == opBranch || op == opBranchIf: // nearly all go to one of the outermost blocks
			s.put(plain, depth-s.take(binary.AppendUvarint))
		case op == opTable:
			previous := uint32(0)
			for range s.copyNumber(tables) + 1 {
				label := s.take(binary.AppendUvarint)
				s.put(tables, label-previous)
				previous = label
			}
		case op == opReturnAddress:
			s.fail("an unknown instruction")
		default:
			s.operands(op)
		}
	}
}

// operands copies those of an instruction that are kept as they are.
func (s *splitter) operands(op byte) {
	switch {
	case op == opCall:
		s.copyNumber(callees)
	case op == opCallIndirect:
		s.copyNumber(plain)
		s.copyNumber(plain)
	case opFirstVariable <= op && op <= opLastVariable:
		s.copyNumber(plain)
	case opFirstAccess <= op && op <= opLastAccess:
		s.copyByte() // the alignment
		s.copyNumber(offsets)
	case op == opI32:
		s.copyNumber(shorts)
	case op == opI64:
		s.copyNumber(longs)
	case op == opF32:
		s.copy(plain, 4)
	case op == opF64:
		s.copy(plain, 8)
	case op == opPrefix: // a 0 that follows its number passes for an instruction, which does no harm
		s.copyByte()
	}
}

// takeReturnAddress takes the constant that Go stores before each call, if that comes next.
// It counts up by one for each block that ends, so its sum with the depth seldom changes.
func (s *splitter) takeReturnAddress(tag, depth uint32) bool {
	if address, _ := binary.Uvarint(s.rest[1:]); s.rest[0] != opI64 || address>>16 != uint64(tag) || !bytes.HasPrefix(s.rest[1:], appendSigned(nil, address)) {
		return false
	}
	s.next(1)
	address := s.take(appendSigned) + depth
	s.columns[plain] = append(s.columns[plain], opReturnAddress)
	s.put(plain, address-s.returnAddress)
	s.returnAddress = address
	return true
}

func (s *splitter) segments() {
	end := uint32(0)
	for range s.copyNumber(plain) {
		s.copy(plain, 2) // its memory, and opI32
		start := s.take(appendSigned)
		s.put(extents, start-end)
		s.copyByte() // opEnd
		length := s.copyNumber(extents)
		s.copy(data, int(length))
		end = start + length
	}
}

func (s *splitter) fail(what string) {
	if s.err == nil {
		s.err = fmt.Errorf("the engine has %s, %d bytes before its end", what, len(s.rest))
	}
}

// next takes n bytes from the module.
func (s *splitter) next(n int) (taken []byte) {
	if n <= 0 || n > len(s.rest) {
		if n != 0 {
			s.fail("a part that is cut short")
		}
		return nil
	}
	taken, s.rest = s.rest[:n], s.rest[n:]
	return taken
}

func (s *splitter) copy(c column, n int) { s.columns[c] = append(s.columns[c], s.next(n)...) }

func (s *splitter) copyByte() byte {
	s.copy(plain, 1)
	return s.columns[plain][len(s.columns[plain])-1]
}

// peek returns the number that comes next, without a sign, and its length, which is past the end if it has none.
func (s *splitter) peek() (value uint32, length int) {
	for i, b := range s.rest {
		if value |= uint32(b&0x7f) << (7 * i); b < 0x80 {
			return value, i + 1
		}
	}
	return 0, len(s.rest) + 1
}

// copyNumber copies a number as it is spelled, and returns it.
func (s *splitter) copyNumber(c column) uint32 {
	value, length := s.peek()
	s.copy(c, length)
	return value
}

// take returns a number, which must have the spelling that the page will give it.
func (s *splitter) take(spell func([]byte, uint64) []byte) uint32 {
	value, length := s.peek()
	if !bytes.Equal(s.next(length), spell(nil, uint64(value))) {
		s.fail("a number that is not in its shortest form")
	}
	return value
}

func (s *splitter) put(c column, value uint32) {
	s.columns[c] = binary.AppendUvarint(s.columns[c], uint64(value))
}

// appendSigned spells a number that is not negative in signed LEB128, whose last byte has the sign in its seventh bit.
func appendSigned(b []byte, value uint64) []byte {
	for ; value >= 0x40; value >>= 7 {
		b = append(b, byte(value)|0x80)
	}
	return append(b, byte(value))
}
