// Package memo remembers the answers to questions about formulas, wherever in a source those stand.
//
// A key holds the whole question, and no hash of it, so two questions never share an answer by chance.
package memo

import (
	"encoding/binary"
	"maps"
	"sync"

	"example.org/verify/exprtree"
)

// A Key spells out a question. Each part shows where it ends, so different questions have different keys.
type Key []byte

// Ints returns k with a list of numbers.
func (k Key) Ints(numbers ...int) Key {
	k = binary.AppendUvarint(k, uint64(len(numbers)))
	for _, n := range numbers {
		k = binary.AppendVarint(k, int64(n))
	}
	return k
}

// Texts returns k with a list of strings.
func (k Key) Texts(texts ...string) Key {
	k = binary.AppendUvarint(k, uint64(len(texts)))
	for _, text := range texts {
		k = k.text(text)
	}
	return k
}

func (k Key) text(text string) Key {
	return append(binary.AppendUvarint(k, uint64(len(text))), text...)
}

// Trees returns k with a list of formulas, of which any may be nil. Of a node's span it keeps
// only whether there is one, which tells what an author wrote from what a rule put in.
func (k Key) Trees(trees ...*exprtree.Expr) Key {
	const absent, putIn, written = 0, 1, 2
	k = binary.AppendUvarint(k, uint64(len(trees)))
	for _, e := range trees {
		switch {
		case e == nil:
			k = append(k, absent)
			continue
		case e.Span() == exprtree.Span{}:
			k = append(k, putIn)
		default:
			k = append(k, written)
		}
		if k = append(k, byte(e.Op())).text(e.Name()); e.Op() == exprtree.Number {
			x, _ := e.Rat()
			k = k.text(x.String())
		}
		k = k.Trees(e.Args()...)
	}
	return k
}

// A Table holds answers of one type. The zero Table is empty, and it is safe for concurrent use.
type Table[A any] struct {
	mu      sync.Mutex
	entries map[string]*entry[A]
}

type entry[A any] struct {
	answer A
	age    int // the calls of Age since it was last used
}

// Get returns the answer under a key.
func (t *Table[A]) Get(k Key) (answer A, isKnown bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if e := t.entries[string(k)]; e != nil {
		e.age = 0
		return e.answer, true
	}
	return answer, false
}

// Put keeps an answer.
func (t *Table[A]) Put(k Key, answer A) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.entries == nil {
		t.entries = map[string]*entry[A]{}
	}
	t.entries[string(k)] = &entry[A]{answer: answer}
}

// Age forgets the answers that were not used between the last so many calls of it.
func (t *Table[A]) Age(most int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	maps.DeleteFunc(t.entries, func(_ string, e *entry[A]) bool {
		e.age++
		return e.age > most
	})
}
