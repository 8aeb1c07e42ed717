package main

import (
	"bytes"
	"os/exec"
	"slices"
	"testing"
)

// sample is a module with one function, which has an instruction of each kind, and with two segments of data.
func sample() []byte {
	withSize := func(parts ...[]byte) []byte {
		return append([]byte{byte(len(slices.Concat(parts...)))}, slices.Concat(parts...)...)
	}
	returnTo := func(place uint64) []byte { return appendSigned([]byte{opI64}, firstFunctionTag<<16+place) }
	body := withSize(
		[]byte{1, 2, 0x7e, opBlock, 0x40, opBlock, 0x40, 0x20, 0, opTable, 2, 1, 0, 1, opEnd}, returnTo(2),
		[]byte{0x37, 3, 0x88, 1, opCall, 0xc0, 0, opBranchIf, 0, opIf, 0x40}, returnTo(1),
		[]byte{opBranch, 2, opEnd, opI32, 0x7f, opI64, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0, opCallIndirect, 0, 0},
		[]byte{opF32, 0xff, 0xff, 0xff, 0xff, opF64, 0xff, 1, 2, 3, 4, 5, 6, 7, opPrefix, 10, 0, 0, opEnd, opEnd})
	return slices.Concat([]byte("\x00asm\x01\x00\x00\x00\x00\x82\x80\x80\x80\x00\x01x"),
		[]byte{codeSection}, withSize([]byte{1}, body),
		[]byte{dataSection}, withSize([]byte{2, 0, opI32, 0xc0, 0, opEnd, 2, 7, 0xff, 0, opI32, 9, opEnd, 1, 5}))
}

func TestThePageGetsTheModuleBack(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("Node.js is not installed")
	}
	modules := [][]byte{sample()}
	if !testing.Short() {
		engine, err := compileEngine()
		if err != nil {
			t.Fatal(err)
		}
		modules = append(modules, engine)
	}
	for _, module := range modules {
		columns, err := inColumns(module)
		if err != nil {
			t.Fatal(err)
		}
		node := exec.CommandContext(t.Context(), "node", "--input-type=module", "-e", `
			import { arrayBuffer } from "node:stream/consumers";
			import { fromColumns } from "./static/columns.js";
			process.stdout.write(fromColumns(await arrayBuffer(process.stdin)));`)
		node.Stdin = bytes.NewReader(columns)
		if got, err := node.Output(); err != nil || !bytes.Equal(got, module) {
			t.Errorf("%d bytes come back as %d that differ; error: %v", len(module), len(got), err)
		}
	}
}

func TestAModuleThatWouldNotComeBackIsRefused(t *testing.T) {
	whole := sample()
	for name, module := range map[string][]byte{
		"cut short":           whole[:len(whole)-1],
		"cut in a function":   whole[:bytes.IndexByte(whole, opTable)+3],
		"a padded label":      bytes.Replace(whole, []byte{opBranch, 2, opEnd}, []byte{opBranch, 0x82, 0}, 1),
		"our own instruction": bytes.Replace(whole, []byte{opBranch, 2}, []byte{opReturnAddress, 1}, 1),
	} {
		if _, err := inColumns(module); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
