package audit

import (
	"cmp"
	"encoding/binary"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/memo"
	"example.org/verify/internal/proof"
)

// A step of a long document that is no finding keeps its trees packed, at about 2 bytes for a node of 100. They lose their spans.

// A forest numbers the distinct nodes, without their arguments, of some packed trees.
type forest struct {
	heads    *[]node // which the steps keep
	numbers  map[head]uint64
	outlines map[string]*identities.Outline // those without generators, of which there are few
}

type head struct {
	op   exprtree.Op
	text string
}

type packedTrees struct {
	heads *[]node
	data  string
}

// trees returns where a step holds its sides, and those of the statements that its proof is written from.
func (s *Step) trees() []*node {
	places := []*node{&s.Left, &s.Right}
	statements := []*proof.Statement{proof.StatementOf(s.Result)}
	for i := 0; i < len(statements); i++ {
		if statement := statements[i]; statement != nil && slices.Index(statements, statement) == i {
			places, statements = append(places, &statement.Left, &statement.Right), append(statements, statement.Premises...)
		}
	}
	return places
}

// pack takes the trees out of a step. Each is written as 0 for none, as 1 and the index of an earlier one, or as 2 and its nodes.
func (f *forest) pack(s *Step) {
	if s.Failed() || s.Suspect != "" {
		return
	}
	if f.heads == nil {
		f.heads, f.numbers, f.outlines = new([]node), map[head]uint64{}, map[string]*identities.Outline{}
	}
	if p := s.Proof; p != nil && len(p.Generators)+len(p.Steps) == 0 {
		key := string(memo.Key{}.Texts(p.Rules...).Texts(p.Cases...))
		s.Proof = cmp.Or(f.outlines[key], p)
		f.outlines[key] = s.Proof
	}
	proof.Detach(&s.Result) // from the cache, and from the steps that had the same answer
	var data []byte
	var seen []node
	for _, place := range s.trees() {
		switch earlier := slices.Index(seen, *place); {
		case *place == nil:
			data = append(data, 0)
		case earlier >= 0:
			data = binary.AppendUvarint(append(data, 1), uint64(earlier))
		default:
			data = f.appendTree(append(data, 2), *place)
		}
		seen, *place = append(seen, *place), nil
	}
	s.packed = packedTrees{f.heads, string(data)}
}

// appendTree writes a short numeral n as 2n + 1, and another node as twice the number of its head and then its arguments.
func (f *forest) appendTree(data []byte, e node) []byte {
	if e.Op() == exprtree.Number && e.Name() == "" { // a decimal has its spelling for a name
		value, _ := e.Rat()
		if n, isShort := value.Int(); isShort {
			return binary.AppendUvarint(data, 2*uint64(n)+1)
		}
	}
	key, bare := head{e.Op(), e.Name()}, e
	if e.Op() == exprtree.Number {
		key.text = e.String()
	}
	number, known := f.numbers[key]
	if !known {
		if len(e.Args()) > 0 {
			bare = exprtree.Named(e.Op(), e.Name())
		}
		number = uint64(len(*f.heads))
		*f.heads, f.numbers[key] = append(*f.heads, bare), number
	}
	data = binary.AppendUvarint(binary.AppendUvarint(data, 2*number), uint64(len(e.Args())))
	for _, arg := range e.Args() {
		data = f.appendTree(data, arg)
	}
	return data
}

// Unpack gives a step its sides, until the function that it returns is called. Only a step
// of a long document needs that, and never a finding. No other goroutine may use the step meanwhile.
func (s *Step) Unpack() (repack func()) {
	if s.packed.heads == nil {
		return func() {}
	}
	data := []byte(s.packed.data)
	next := func() uint64 {
		value, n := binary.Uvarint(data)
		data = data[n:]
		return value
	}
	var tree func() node
	tree = func() node {
		code := next()
		if code%2 == 1 {
			return exprtree.Int(int(code / 2))
		}
		bare, args := (*s.packed.heads)[code/2], make([]node, next())
		for i := range args {
			args[i] = tree()
		}
		if len(args) == 0 {
			return bare
		}
		return exprtree.Named(bare.Op(), bare.Name(), args...)
	}
	places := s.trees()
	for _, place := range places {
		switch next() {
		case 1:
			*place = *places[next()]
		case 2:
			*place = tree()
		}
	}
	return func() {
		for _, place := range places {
			*place = nil
		}
	}
}
